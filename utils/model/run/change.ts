import type { EndReason } from '../verdict/evidence';
import type { FailureSnapshot, Run, StoredFile, StoredPage, Task } from './types';

/** All that one step of a visit changes. It is stored whole or not at all. */
export interface Change {
  task?: { before: Task; after: Task };
  page?: StoredPage;
  /** Links found on the page. Those that the run knows already are left as they are. */
  newTasks?: Task[];
  /** Removes the task's records from this place on, before `page` is stored. */
  cut?: { page: number; keep: number };
  snapshot?: FailureSnapshot;
  files?: StoredFile[];
  /** Why paging stopped, for the log of a list that ends with this change. */
  endReason?: EndReason;
  /** Changes to the run itself. */
  edit?: (run: Run) => void;
}

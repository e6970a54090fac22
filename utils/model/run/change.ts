import { mergeAppearances } from '../reading/appearance';
import type { DetectedColumn } from '../reading/detected';
import type { Learned } from '../reading/reading';
import type { LogEvent } from './log';
import type { FailureSnapshot, Run, StoredFile, StoredPage, Task } from './types';

/** All that one step of a visit changes. It is stored whole or not at all. */
export interface Change {
  task?: { before: Task; after: Task };
  page?: StoredPage;
  /** Links found on the page. Those that the run knows already are left as they are. */
  newTasks?: Task[];
  /** Removes the task's records from this place on, before `page` is stored. */
  cut?: { page: number; keep: number };
  evidence?: FailureSnapshot;
  files?: StoredFile[];
  log?: LogEvent;
  /** Changes to the run itself. */
  edit?: (run: Run) => void;
}

/** A column that is the same all down one page and all down another may still differ between them. */
function shownIfEitherDiffers(column: DetectedColumn, other: Learned): DetectedColumn {
  const { redundant, ...shown } = column;
  const same = redundant && other.columns.find(({ key }) => key === column.key);
  return same && JSON.stringify(same.redundant) !== JSON.stringify(redundant) ? shown : column;
}

/** Merges in what was learned from a page. Concurrent visits may each have found new columns. */
export function mergeLearned(known: Learned, found: Learned): Learned {
  const keys = new Set(found.columns.map(({ key }) => key));
  // What the columns remember grows with each page, so a reading that knows all of them is the better one.
  const isNewer = known.columns.every(({ key }) => keys.has(key));
  const isNew = ({ key }: { key: string }): boolean => !known.columns.some((column) => column.key === key);
  const columns = isNewer ? found.columns : [...known.columns, ...found.columns.filter(isNew)];
  return {
    frame: known.frame ?? found.frame,
    shape: known.shape ?? found.shape,
    selectedShape: known.selectedShape ?? found.selectedShape,
    columns: columns.map((column) => shownIfEitherDiffers(column, isNewer ? known : found)),
    covered: [...new Set([...(known.covered ?? []), ...(found.covered ?? [])])],
    appearances: mergeAppearances(known.appearances, found.appearances),
    columnStyle: known.columnStyle ?? found.columnStyle,
    otherList: known.otherList ?? found.otherList,
    sharedLinks: known.sharedLinks ?? found.sharedLinks,
    lazy: known.lazy || (found.lazy ?? known.lazy),
    plainLinks: known.plainLinks === false ? false : (found.plainLinks ?? known.plainLinks),
    pagesBySession: known.pagesBySession ?? found.pagesBySession,
    keepsFragments: known.keepsFragments ?? found.keepsFragments,
    takenLead: known.takenLead,
    loginPage: known.loginPage,
    habits: { ...known.habits, ...found.habits },
  };
}

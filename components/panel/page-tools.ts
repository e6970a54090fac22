import type { TabLists } from '../../utils/model/messages/frame-lists';
import type { Goal } from '../../utils/model/messages/pointing';
import type { Preview } from '../../utils/model/messages/preview';
import type { PageSpec, RowsSpec } from '../../utils/model/recipe/schema';
import type { ColumnView } from '../../utils/ui/builder/column-views';

/** What the cards that edit one page are given. */
export interface PageTools {
  page: PageSpec;
  /** The same page with what was detected written out, which is what edits start from. */
  editable: PageSpec;
  /** The list that is shown, also if it was detected. Undefined for a page that is read as one row. */
  rows?: RowsSpec;
  columns: ColumnView[];
  preview: Preview;
  tabLists: TabLists;
  /** The preview still shows the list that the user has just left. */
  isOfOtherList: boolean;
  /** Makes the change, or shows why it cannot be made. */
  edit(change: () => PageSpec): void;
  chooseList(rows: RowsSpec | undefined): void;
  pick(goal: Goal): void;
}

import type { TabLists } from '../../utils/model/messages/frame-lists';
import type { Goal } from '../../utils/model/messages/pointing';
import type { Preview } from '../../utils/model/messages/preview';
import type { PageSpec } from '../../utils/model/recipe/schema';

/** What the cards that edit one page are given. */
export interface PageTools {
  page: PageSpec;
  /** The same page with what was detected written out, which is what edits start from. */
  editable: PageSpec;
  preview: Preview;
  tabLists: TabLists;
  /** Makes the change, or shows why it cannot be made. */
  edit(change: () => PageSpec): void;
  pick(goal: Goal): void;
}

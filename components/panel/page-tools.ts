import type { Survey } from '../../utils/browser/frames';
import type { Preview } from '../../utils/inspect/preview';
import type { Goal } from '../../utils/pointing/messages';
import type { PageSpec } from '../../utils/recipe/schema';

/** What the cards that edit one page are given. */
export interface PageTools {
  page: PageSpec;
  /** The same page with what was detected written out, which is what edits start from. */
  editable: PageSpec;
  preview: Preview;
  survey: Survey;
  /** Makes the change, or shows why it cannot be made. */
  edit(change: () => PageSpec): void;
  pick(goal: Goal): void;
}

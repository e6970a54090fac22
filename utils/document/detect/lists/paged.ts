import type { RecordElements } from '../../dom/tree';
import type { Box, Boxes } from './boxes';
import { hasPageNumbers } from './captions';

const PAGER_NAME = /pagination|paginator|pager|paging|page-?nav/i;
// A count of results or a button may stand between a list and its pager. Another list may not.
const MAX_TEXT_BETWEEN = 60;
const MAX_PAGER_TEXT = 250;

function holdsPager(box: Box): boolean {
  if (!box.links) return false;
  const isNamed = PAGER_NAME.test(`${box.element.getAttribute('class')} ${box.element.getAttribute('id')}`);
  return isNamed || hasPageNumbers(box.element) || box.children.some(holdsPager);
}

/** The drawn blocks after a box, at its own level and then at each level above. */
function* boxesAfter(box: Box | undefined, pageBoxes: Boxes): Generator<Box> {
  for (let at = box ?? null; at; at = at.parent) {
    for (let next = at.element.nextElementSibling; next; next = next.nextElementSibling) {
      const nextBox = pageBoxes.get(next);
      if (nextBox) yield nextBox;
    }
  }
}

/** Whether a pager is the next thing on the page after these records. */
export function isFollowedByPager(records: RecordElements[], pageBoxes: Boxes): boolean {
  const last = records.at(-1)?.at(-1);
  let between = 0;
  for (const next of boxesAfter(last && pageBoxes.get(last), pageBoxes)) {
    if (next.text <= MAX_PAGER_TEXT && holdsPager(next)) return true;
    // An empty block counts too, so that the search ends soon among thousands of them.
    between += Math.max(1, next.text);
    if (between > MAX_TEXT_BETWEEN) return false;
  }
  return false;
}

import { isHidden } from '../../dom/tree';
import { areNeighbours, isRightToLeft } from './ancestor-hints';
import { isArrow, type Cue } from './cues';
import type { Item } from './scan';

export type NumberedItem = Item & { number: number };

const isNumbered = (item: Item): item is NumberedItem => item.number !== null;

/** Items that stand side by side, and so may be one pager. */
export interface Group {
  items: Item[];
  /** Its rising page numbers. Empty where the numbers are something else. */
  numbers: NumberedItem[];
}

// Room for "Page 2 of 40" between two controls.
const MAX_GAP = 24;

function splitIntoRuns(items: Item[]): Item[][] {
  const runs: Item[][] = [];
  let last: Item | undefined;
  for (const item of items) {
    const joins = last && item.start - last.end <= MAX_GAP && areNeighbours(last.element, item.element);
    const leavesRecord = last?.record !== item.record && (last?.record === null || item.record === null);
    const run = runs.at(-1);
    if (run && joins && !leavesRecord) run.push(item);
    else runs.push([item]);
    last = item;
  }
  return runs;
}

/** Days fill several rows of a table, where a pager takes one. */
const isCalendar = (numbers: Item[]): boolean =>
  numbers.length > 7 && numbers[0]?.element.closest('tr') !== numbers.at(-1)?.element.closest('tr');

const areYears = (numbers: Item[]): boolean => numbers.every(({ text }) => /^(?:199|20[0-4])\d$/.test(text));

/** "101 to 200 of 260" after a page size of 100 would look like the pages 100 and 101. */
function beginsRowRange(from: NumberedItem, to?: NumberedItem, total?: NumberedItem): boolean {
  if (!to || !total || [from, to, total].some(({ form }) => form === 'control')) return false;
  const rises = from.number > 1 && to.number > from.number + 1 && total.number >= to.number;
  const followsFullPages = (from.number - 1) % (to.number - from.number + 1) === 0;
  return rises && (followsFullPages || to.number === total.number);
}

/** The rising stretch with the most steps of one. Page sizes and totals often stand beside a pager's numbers. */
function pageNumbersIn(items: Item[]): NumberedItem[] {
  const stretches: NumberedItem[][] = [];
  const numbers = items.filter(isNumbered);
  for (const item of numbers.filter((one, i) => !beginsRowRange(one, numbers[i + 1], numbers[i + 2]))) {
    const stretch = stretches.at(-1) ?? [];
    const last = stretch.at(-1);
    if (last && item.number > last.number) stretch.push(item);
    else stretches.push([item]);
  }
  const steps = (stretch: NumberedItem[]): number =>
    stretch.filter((item, i) => item.number - 1 === stretch[i - 1]?.number).length;
  const best = stretches.reduce((a, b) => (steps(b) > steps(a) ? b : a), stretches[0] ?? []);
  if (isCalendar(best) || areYears(best)) return [];
  const isShortWindow = best.length <= 2 && best.every((item) => item.form === 'control' && item.number <= 3);
  return steps(best) > 0 || isShortWindow ? best : [];
}

const MIRRORED: Partial<Record<Cue, Cue>> = {
  left: 'right',
  right: 'left',
  'far-left': 'far-right',
  'far-right': 'far-left',
};
// The browser itself turns these round in right-to-left text.
const SELF_MIRRORING = /[<>‹›«»]/;

/** Right-to-left sites draw their arrows either way, but all put the next-page control last. */
function turnArrows({ items, numbers }: Group): void {
  const arrows = items.filter(({ cue }) => isArrow(cue));
  const [first] = arrows;
  const last = arrows.at(-1);
  if (!first || !last || !isRightToLeft(last.element)) return;
  const pointsLeft = (item: Item): boolean => Boolean(item.cue?.endsWith('left'));
  let turned = !SELF_MIRRORING.test(last.text);
  if (numbers[0]) turned = pointsLeft(last) === items.indexOf(last) > items.indexOf(numbers[0]);
  else if (pointsLeft(first) !== pointsLeft(last)) turned = pointsLeft(last);
  if (turned) for (const arrow of arrows) arrow.cue = arrow.cue && (MIRRORED[arrow.cue] ?? arrow.cue);
}

/** Among unlabelled icons, Next is the one after the numbers, or else the first of the second half: |< < > >|. */
function keepOnwardBlank({ items, numbers }: Group): void {
  const blanks = items.filter(({ cue }) => cue === 'blank');
  const lastNumber = numbers.at(-1);
  const onward = lastNumber ? items[items.indexOf(lastNumber) + 1] : blanks.length <= 4 && blanks[blanks.length / 2];
  for (const blank of blanks) if (blank !== onward) blank.cue = null;
}

/** Styles are slow to ask for, so groups that could never be a pager are dropped first. */
const mayBePager = (items: Item[]): boolean =>
  items.some((item) => item.form === 'control' && (item.cue !== 'blank' || item.record === null)) ||
  items.some((item) => item.record === null && (item.cue !== null || items.length > 1));

export function groupItems(items: Item[]): Group[] {
  return splitIntoRuns(items)
    .filter(mayBePager)
    .map((run) => {
      const shown = run.length > 1 && run[0]?.record === null ? run.filter(({ element }) => !isHidden(element)) : run;
      const group = { items: shown, numbers: pageNumbersIn(shown) };
      turnArrows(group);
      keepOnwardBlank(group);
      return group;
    });
}

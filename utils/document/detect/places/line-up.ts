// Decides which of a line of like values belongs to which column. Picked and detected columns both go by this.
import type { Peer } from '../../../model/recipe/schema';
import type { Traits } from './traits';

export interface Placing {
  /** The index of the column's value. Undefined if the line lacks it. */
  at?: number;
  /** Another reading fits nearly as well. */
  isUnsure: boolean;
}

interface Options {
  /** Every line so far had as many values as there are columns. */
  isFixed?: boolean;
  /** Whether a value is known as one that comes and goes, such as a badge. */
  isExtra?: (value: Traits) => boolean;
}

// One piece of evidence decides. So does the count: a move in a line of the usual length takes two gaps.
const EVIDENCE = 3;
const GAP = 1;
const MARGIN = 2 * GAP;
const WEAK_FIT = EVIDENCE - MARGIN;
const CERTAIN = 20;
const TIE_BREAK = 0.001;
// Columns that share more of their wordings, such as "from" and "to", draw on one stock.
const MAX_SHARED = 0.2;

const hasWording = ({ wordings }: Peer, { wording }: Traits): boolean =>
  wording !== undefined && wordings.includes(wording);

function hasOwnWordings(column: Peer, columns: Peer[]): boolean {
  const isShared = (wording: string): boolean =>
    columns.some((one) => one !== column && one.wordings.includes(wording));
  return column.wordings.filter(isShared).length <= column.wordings.length * MAX_SHARED;
}

/** How well a value's kind, length and classes suit a column. */
export function fitOf(column: Peer, value: Traits): number {
  const { kinds, lengths, variety } = column;
  if (value.kind === 'empty' || !kinds.length) return WEAK_FIT;
  // Words stand in for any value: "Free", "On request". A date stands in for none.
  if (!kinds.includes(value.kind)) return value.kind === 'date' && !kinds.includes('measure') ? -MARGIN : 0;
  const slack = variety === 'unknown' ? 4 : 2;
  const isOddLength = value.length * slack < lengths[0] || value.length > lengths[1] * slack;
  const isOddText = value.kind === 'text' && (isOddLength || (variety === 'few' && !hasWording(column, value)));
  return isOddText || !column.classes.includes(value.classes) ? WEAK_FIT : EVIDENCE;
}

/** For each column, the value that says it is that column's wherever it stands, or -1. */
function claims(columns: Peer[], values: Traits[], telling: Peer[]): number[] {
  // One text all down a column, such as the town that flights leave from, may turn up in another.
  const isVocabulary = ({ variety, wordings }: Peer, { kind }: Traits): boolean =>
    kind === 'measure' ? variety !== 'many' : kind === 'text' && variety === 'few' && wordings.length > 1;
  const ownerOf = (value: Traits): Peer | undefined => {
    const sole = (owners: Peer[]): Peer[] => (owners.length === 1 ? owners : []);
    const byMark = value.marks.flatMap((mark) => sole(columns.filter(({ marks }) => marks.includes(mark))));
    if (byMark.length) return sole([...new Set(byMark)])[0];
    return sole(columns.filter((column) => hasWording(column, value))).find(
      (column) => telling.includes(column) && isVocabulary(column, value),
    );
  };
  const owners = values.map(ownerOf);
  return columns.map((column) => (owners.indexOf(column) === owners.lastIndexOf(column) ? owners.indexOf(column) : -1));
}

/** The best total for each beginning of the columns and of the values, both kept in order. */
function totals(scores: number[][], ifLeft: number[]): number[][] {
  const best = [[0]];
  ifLeft.forEach((score, j) => best[0]!.push(best[0]![j]! + score));
  scores.forEach((row, i) => {
    const above = best[i]!;
    const next = [above[0]! - GAP];
    row.forEach((score, j) => next.push(Math.max(above[j]! + score, above[j + 1]! - GAP, next[j]! + ifLeft[j]!)));
    best.push(next);
  });
  return best;
}

/** The best pairing in order. `scores` is by column and value, and `ifLeft` is what a value scores in no column. */
function inOrder(scores: number[][], ifLeft: number[]): Placing[] {
  const before = totals(scores, ifLeft);
  const mirrored = scores.map((row) => row.toReversed()).toReversed();
  const after = totals(mirrored, ifLeft.toReversed())
    .map((row) => row.toReversed())
    .toReversed();
  let from = 0;
  return scores.map((row, i) => {
    const ifAbsent = Math.max(...before[i]!.map((total, j) => total - GAP + after[i + 1]![j]!));
    const readings = [...row.map((score, j) => before[i]![j]! + score + after[i + 1]![j + 1]!), ifAbsent];
    const best = readings.indexOf(Math.max(...readings.slice(from)), from);
    const isUnsure = readings.some((total, j) => j !== best && Math.round(readings[best]! - total) < MARGIN);
    if (best === row.length) return { isUnsure };
    from = best + 1;
    return { at: best, isUnsure };
  });
}

/** In a line of the usual length, a column without a value and a value without a column may have changed places. */
function fillSwapped(
  placings: Placing[],
  columns: Peer[],
  values: Traits[],
  isExtra: (value: Traits) => boolean,
): void {
  columns.forEach((column, i) => {
    if (placings[i]!.at !== undefined) return;
    const at = values.findIndex(
      (value, j) => column.kinds.includes(value.kind) && !isExtra(value) && placings.every((one) => one.at !== j),
    );
    if (at < 0) return;
    placings[i] = { at, isUnsure: true };
    if (!columns[at]!.marks.length) placings[at]!.isUnsure = true;
  });
}

/** A text that was only ever seen in another column, of which little is known, hints at a swap and proves none. */
function doubtSwapped(placings: Placing[], telling: Peer[], columns: Peer[], values: Traits[]): void {
  for (const [i, { at }] of placings.entries()) {
    const value = at === undefined ? undefined : values[at];
    if (
      !value ||
      value.kind === 'date' ||
      hasWording(columns[i]!, value) ||
      columns[i]!.marks.some((mark) => value.marks.includes(mark))
    )
      continue;
    const mayOwn = (column: Peer): boolean =>
      telling.includes(column) && column.variety !== 'many' && hasWording(column, value);
    const other = placings[columns.findIndex(mayOwn)];
    const theirs = other?.at === undefined ? undefined : values[other.at];
    if (other && theirs?.wording !== value.wording) other.isUnsure = placings[i]!.isUnsure = true;
  }
}

/** For each column, its value in a line. */
export function lineUp(columns: Peer[], values: Traits[], { isFixed, isExtra = () => false }: Options = {}): Placing[] {
  const isUsualLength = values.length === columns.length;
  const telling = columns.filter((column) => hasOwnWordings(column, columns));
  const claimed = claims(columns, values, telling);
  const scoreOf = (column: Peer, i: number, value: Traits, j: number): number => {
    if (claimed[i]! >= 0 || claimed.includes(j)) return claimed[i] === j ? CERTAIN : -CERTAIN;
    // Where the count gives no cause for doubt, a text that came up once before is chance.
    const isFamiliar = !isUsualLength && hasWording(column, value);
    const isMarked = value.marks.some((mark) => column.marks.includes(mark));
    return fitOf(column, value) + EVIDENCE * (Number(isFamiliar) + Number(isMarked)) + (i === j ? TIE_BREAK : 0);
  };
  const misfits = values.filter(({ kind }, j) => kind !== 'empty' && !columns[j]?.kinds.includes(kind));
  const staysInPlace = isFixed && isUsualLength && misfits.length < 2 && claimed.every((at, i) => at < 0 || at === i);
  const placings = staysInPlace
    ? columns.map((_, at) => ({ at, isUnsure: false }))
    : inOrder(
        columns.map((column, i) => values.map((value, j) => scoreOf(column, i, value, j))),
        values.map((value) => (isExtra(value) ? 2 * EVIDENCE : 0) - GAP),
      ).map((placing, i) => (claimed[i]! < 0 ? placing : { at: claimed[i], isUnsure: false }));
  if (isUsualLength) {
    fillSwapped(placings, columns, values, isExtra);
    doubtSwapped(placings, telling, columns, values);
  }
  return placings;
}

// Whether what a site shows now is the list that was stored, or one with another filter or order.
import type { Identified, StoredOrder } from '../visit/stored-order';

// A row or two may come, go or change in any break.
const FEW_ROWS = 2;
const MAX_ODD_SHARE = 0.2;
/** For so many unknown rows, the last stored ones are still awaited. */
const MAX_ROWS_BEFORE_LAST = 20;
/** By what share a list's size may change in a break, with and without a filter that the user may have set. */
const MAX_SIZE_CHANGE = { inUsersTab: 0.1, byAddress: 0.25 };

/** How rows that are read again stand to the stored ones. */
export interface Alignment {
  /** The rows that are not past the end of the stored ones, and how many of those are stored. */
  compared: number;
  known: number;
  /** Known rows that stand before one that they used to follow. */
  reordered: number;
  /** How many more rows than before stand between the first known row and the last. */
  wedged: number;
  /** At how many places such rows stand. */
  wedges: number;
  /** How many stored rows follow the last known one, and how many of these rows do. */
  storedAfter: number;
  readAfter: number;
}

export function align(stored: StoredOrder, records: Identified[]): Alignment {
  const rows = stored.moving(records);
  const places = stored.placesOf(rows);
  const known = places.flatMap((place, index) => (place === undefined ? [] : { index, place }));
  const [first, last] = [known[0], known.at(-1)];
  const storedAfter = stored.lastPlace() - (last?.place ?? -1);
  const rest = { storedAfter, readAfter: rows.length - 1 - (last?.index ?? -1) };
  if (!first || !last) return { compared: rows.length, known: 0, reordered: 0, wedged: 0, wedges: 0, ...rest };
  const reachesEnd = storedAfter <= FEW_ROWS;
  return {
    compared: reachesEnd ? last.index + 1 : rows.length,
    known: known.length,
    reordered: known.filter(({ place }, i) => place < (known[i - 1]?.place ?? -1)).length,
    wedged: last.index - first.index - (last.place - first.place),
    wedges: known.slice(1).filter(({ index, place }, i) => index - known[i]!.index > place - known[i]!.place).length,
    ...rest,
  };
}

/** A list from the user's tab has to prove itself, since any filter there is easily lost. */
export function provesSameList({ compared, known, reordered, wedged }: Alignment): boolean {
  const allowed = Math.max(1, compared * MAX_ODD_SHARE);
  const hasKeptRows = known > 0 && compared - known <= allowed && -wedged <= Math.max(FEW_ROWS, allowed);
  return hasKeptRows && reordered <= allowed && wedged <= 0;
}

/** Time adds rows at a list's ends. Many new rows among the old ones were hidden before. */
export const showsLostFilter = ({ compared, known, reordered, wedged }: Alignment): boolean =>
  known > FEW_ROWS && !reordered && wedged > Math.max(FEW_ROWS, compared * MAX_ODD_SHARE);

/** The rows that a reading has missed stand together, and those that a filter hid stand all over the list. */
export const mayMendSameList = ({ known, reordered, wedges }: Alignment): boolean =>
  known > 0 && (reordered > 0 || wedges <= Math.max(FEW_ROWS, known * MAX_ODD_SHARE));

/** Whether the rows have come past the stored ones. The last few of those may have gone, or may yet come. */
export const isPastStored = ({ storedAfter, readAfter }: Alignment): boolean =>
  storedAfter <= 0 || (storedAfter <= FEW_ROWS && readAfter > MAX_ROWS_BEFORE_LAST);

/** Whether a list that has ended with these rows lacks too many of the `stored` ones at its end. */
export const endsFarEarlier = ({ storedAfter }: Alignment, stored: number): boolean =>
  storedAfter > Math.max(FEW_ROWS, stored * MAX_ODD_SHARE);

/** Whether two counts of rows or of pages are too far apart to be of one list. */
export function areOtherSizes(before: number, now: number, isUsersList: boolean): boolean {
  const share = isUsersList ? MAX_SIZE_CHANGE.inUsersTab : MAX_SIZE_CHANGE.byAddress;
  return Math.abs(now - before) > Math.max(isUsersList ? FEW_ROWS : 2 * FEW_ROWS, before * share);
}

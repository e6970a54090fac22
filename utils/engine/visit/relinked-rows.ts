// Rows that come again with other links, since their links carry a state of the view, such as the list's length.
import { groupBy, tally } from '../../core/measures';
import { lastNumber, MIN_ROWS } from '../../data/changes/counted-links';
import { isToken, linkWithout, parseLink, valueAt } from '../../data/changes/link-parts';
import type { RawRecord } from '../../model/reading/reading';

export type Row = Pick<RawRecord, 'id' | 'content'>;
type Pair = [before: Row, now: Row];

/** A part of the links that has one value in all rows, and had another. */
export interface ChangedPart {
  name: string;
  from?: string;
  to?: string;
}

/** A page that has the rows of the one before, but for the changed parts of their links. */
export interface Relinking {
  parts: ChangedPart[];
  rowsBefore: number;
  rows: number;
  url: string;
  /** The control that led to it says "more". */
  saysMore: boolean;
}

// A few rows may come, go or change between two loads.
const MOST = 0.8;
// A larger number is more likely a year or an id than a page or a length.
const MAX_COUNT = 1000;
// Another shop or year hardly has every row of this one and half as many again.
const PLAIN_GROWTH = 1.5;

const decoded = (value: string): string => new URLSearchParams(`value=${value}`).get('value') ?? value;
/** A value may be a whole address, such as the way back to the list. */
const countIn = (value: string): number => (isToken(decoded(value)) ? NaN : lastNumber(decoded(value)));
const wordsOf = ({ id, content }: Row): string => content?.words ?? id;
const linksOf = ({ content }: Row, without: string[]): string =>
  (content?.targets ?? []).map((target) => linkWithout(parseLink(target), without)).join(' ');
const keyOf = (row: Row, without: string[]): string => `${wordsOf(row)} ${linksOf(row, without)}`;

/** Rows with one key are paired in their order. */
function pairsBy(key: (row: Row) => string, before: Row[], now: Row[]): Pair[] {
  const waiting = groupBy(before, key);
  return now.flatMap((row): Pair[] => {
    const old = waiting.get(key(row))?.shift();
    return old ? [[old, row]] : [];
  });
}

function changesIn([old, row]: Pair): ChangedPart[] {
  return (row.content?.targets ?? []).flatMap((target, i) => {
    const oldTarget = old.content?.targets[i] ?? target;
    if (oldTarget === target) return [];
    const [before, now] = [parseLink(oldTarget), parseLink(target)];
    return [...new Set([...before.parts, ...now.parts].map(({ name }) => name))]
      .map((name) => ({ name, from: valueAt(before, name), to: valueAt(now, name) }))
      .filter(({ from, to }) => from !== to);
  });
}

/** The parts that changed alike in most rows. Empty unless most rows of the shorter page have kept all else. */
export function changedParts(before: Row[], now: Row[]): ChangedPart[] {
  const enough = Math.min(before.length, now.length) * MOST;
  const pairs = pairsBy(wordsOf, before, now);
  if (pairs.length < enough) return [];
  const changes = pairs.flatMap((pair) => [...new Map(changesIn(pair).map((one) => [one.name, one])).values()]);
  const alike = groupBy(changes, ({ name, to }) => `${name} ${to}`);
  const parts = [...alike.values()].flatMap((all) => (all.length >= enough ? all[0]! : []));
  const names = parts.map(({ name }) => name);
  return parts.length && pairsBy((row) => keyOf(row, names), before, now).length >= enough ? parts : [];
}

/** Whether the parts are a state of the view. Others choose between sets of rows, as a shop or a year does. */
export function areOfView({ parts, rowsBefore, rows, url, saysMore }: Relinking): boolean {
  const isLonger = rows > rowsBefore;
  const address = parseLink(url).parts;
  const isOfView = ({ from = '', to = '' }: ChangedPart): boolean => {
    const [was, count] = [countIn(from) || 0, countIn(to)];
    const followsAddress = address.some(({ value }) => countIn(value) === count);
    if (isLonger && rowsBefore >= MIN_ROWS && followsAddress && count === rows) return true;
    if (!saysMore) return false;
    // A token in the page's own address may name a shop.
    const isSearchId = isToken(decoded(to)) && (isLonger || !address.some(({ value }) => value === to));
    // The links of one or two rows change alike by chance.
    if (rowsBefore >= MIN_ROWS && (isSearchId || rows >= rowsBefore * PLAIN_GROWTH)) return true;
    const couldBeLength = count >= rows && count > was + 1;
    return followsAddress && count > was && count <= MAX_COUNT && (isLonger || couldBeLength);
  };
  return parts.every(isOfView);
}

/** The rows that did not come before, whatever the named parts of their links. */
export function rowsAdded<T extends Row>(before: Row[], now: T[], names: string[]): T[] {
  const uses = [before, now].map((rows) => tally(rows.map((row) => linksOf(row, names))));
  // A row that has links of its own is known by them, though a count in it may have changed.
  const key = (row: Row): string => {
    const links = linksOf(row, names);
    return links && uses.every((counts) => (counts.get(links) ?? 0) <= 1) ? links : keyOf(row, names);
  };
  const known = new Set(pairsBy(key, before, now).map(([, row]) => row));
  return now.filter((row) => !known.has(row));
}

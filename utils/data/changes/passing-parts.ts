import { groupBy } from '../../core/measures';
import { OFFSET_PARAMETER, PAGE_PARAMETER } from '../../core/paging-names';
import { countsRows, lastNumber, MIN_ROWS, shareOfSteps } from './counted-links';
import { isParameter, isToken, linkWithout, valueAt, type Link } from './link-parts';

/** A row as evidence: its link, and digests of its other texts. */
export interface Sighting {
  link: Link;
  texts: string[];
  /** Digests of its prices and counts. */
  figures?: string[];
  /** Its number among the rows that were read with it. */
  place: number;
}

type Pair = [earlier: Sighting, later: Sighting];

// A list may show a row twice, and an advertisement may take a position.
const MOST = 0.8;
const PAGING = new RegExp(` (?:p|${PAGE_PARAMETER}|${OFFSET_PARAMETER})=$`, 'i');

const isNamedId = (name: string): boolean => /\sid=$/i.test(name);
const namesIn = (rows: Sighting[]): string[] => [
  ...new Set(rows.flatMap(({ link }) => link.parts.map(({ name }) => name))),
];
const valuesAt = (rows: Sighting[], name: string): string[] => rows.flatMap(({ link }) => valueAt(link, name) ?? []);
/** A position ends its part, where a name may have a number anywhere. */
const positionIn = (value: string): number => (/\d$/.test(value) ? lastNumber(value) : NaN);
const isNext = (a: string, b: string): boolean => positionIn(b) === positionIn(a) + 1;

/** One for all rows of a page or a run. */
const isSharedToken = (values: string[]): boolean =>
  values.length > 1 && values.every(isToken) && shareOfSteps(values, (a, b) => a === b) >= 0.5;

/** Small numbers that rows share and that never fall. */
const countsPages = (values: string[]): boolean =>
  values.every((value) => /^\d{1,3}$/.test(value)) &&
  new Set(values).size <= values.length / 2 &&
  shareOfSteps(values, (a, b) => Number(a) <= Number(b)) === 1;

/** The parts that look like a search id or a position in one run. Shared tokens come first, as the likelier. */
export function suspectedParts(rows: Sighting[]): string[] {
  const names = namesIn(rows).filter((name) => !isNamedId(name));
  return [
    ...names.filter((name) => isSharedToken(valuesAt(rows, name))),
    ...names.filter((name) => isParameter(name) && countsRows(valuesAt(rows, name).map(positionIn), MOST)).reverse(),
  ];
}

function byMark(rows: Sighting[], marksOf: (row: Sighting) => string[]): Map<string, { row: Sighting }[]> {
  const marks = rows.flatMap((row) => marksOf(row).map((mark) => ({ mark, row })));
  return groupBy(marks, ({ mark }) => mark);
}

/** For a later row, the earlier ones with which it shares a mark that no other row of either run has. */
function partnersBy(
  marksOf: (row: Sighting) => string[],
  earlier: Sighting[],
  later: Sighting[],
): (row: Sighting) => Sighting[] {
  const [before, now] = [byMark(earlier, marksOf), byMark(later, marksOf)];
  const isTheirs = (mark: string): boolean => before.get(mark)?.length === 1 && now.get(mark)!.length === 1;
  return (row) =>
    marksOf(row)
      .filter(isTheirs)
      .map((mark) => before.get(mark)![0]!.row);
}

/** Rows of two runs that have both a text and a part of their links to themselves. */
export function pairsOf(earlier: Sighting[], later: Sighting[]): Pair[] {
  const byText = partnersBy(({ texts }) => texts, earlier, later);
  const byPart = partnersBy(({ link }) => link.parts.map(({ name, value }) => name + value), earlier, later);
  return later.flatMap((row): Pair[] => {
    const sharingPart = byPart(row);
    const old = byText(row).find((one) => sharingPart.includes(one));
    return old ? [[old, row]] : [];
  });
}

/** Without the part, the link still ends in something that can name one thing: a number, or words with hyphens. */
function hasOtherName({ parts }: Link, changed: string[]): boolean {
  const last = parts.findLast(({ name, value }) => !isParameter(name) && value);
  const named = parts.filter((part) => part === last || isNamedId(part.name));
  return named.some(({ name, value }) => !changed.includes(name) && /\d|\w-\w/.test(value));
}

/**
 * Whether the part chooses between sets of rows, as a shop, a language or a year does: each run has one word or short
 * number there, and most rows have other values with it. A search word that links repeat leaves the values alone.
 */
function choosesRows(name: string, pairs: Pair[]): boolean {
  const sides = [pairs.map(([old]) => old), pairs.map(([, row]) => row)];
  const isOneChoice = (values: string[]): boolean =>
    new Set(values).size === 1 && !isToken(values[0]!) && !/\d{5}/.test(values[0]!);
  if (PAGING.test(name) || !sides.every((rows) => isOneChoice(valuesAt(rows, name)))) return false;
  const valuesOf = ({ texts, figures = [] }: Sighting): string[] => [...texts, ...figures];
  // A value that all rows of a run have, such as the search word, is no row's own.
  const shared = sides.flatMap((rows) =>
    valuesOf(rows[0]!).filter((one) => rows.every((row) => valuesOf(row).includes(one))),
  );
  const hasMore = (a: Sighting, b: Sighting): boolean =>
    valuesOf(a).some((one) => !shared.includes(one) && !valuesOf(b).includes(one));
  return pairs.filter(([old, row]) => hasMore(old, row) && hasMore(row, old)).length >= pairs.length / 2;
}

/** The parts that were seen to change while their rows stayed. Parameters come first, then the path from its end. */
export function changedParts(pairs: Pair[]): string[] {
  const differs = ([old, row]: Pair, name: string): boolean => valueAt(old.link, name) !== valueAt(row.link, name);
  const names = namesIn(pairs.flat()).filter((name) => !isNamedId(name));
  const changed = names.filter((name) => {
    const having = pairs.filter((pair) => valuesAt(pair, name).length);
    const changing = having.filter((pair) => differs(pair, name));
    // A plain number or word in a path names a page, even where a site posts its rows anew.
    if (!isParameter(name) && !valuesAt(changing.flat(), name).every(isToken)) return false;
    if (choosesRows(name, having)) return false;
    // Only the rows at a page's end move to another page.
    if (
      changing.length &&
      countsPages(
        valuesAt(
          having.map(([, row]) => row),
          name,
        ),
      )
    )
      return true;
    if (changing.length >= MIN_ROWS) return changing.length >= having.length / 2;
    // So few rows may be new ones under an old title.
    const isSure = (pair: Pair): boolean =>
      String(pair[0].texts) === String(pair[1].texts) &&
      valuesAt(pair, name).every(isToken) &&
      hasOtherName(
        pair[1].link,
        names.filter((one) => differs(pair, one)),
      );
    return changing.length === having.length && changing.every(isSure);
  });
  return [...changed.filter(isParameter).reverse(), ...changed.filter((name) => !isParameter(name)).reverse()];
}

/** A position follows the list. A value that its row keeps when the list changes is the row's own. */
export function staysWithRows(name: string, pairs: Pair[], rows: Sighting[]): boolean {
  const values = valuesAt(rows, name);
  const having = pairs.filter((pair) => valuesAt(pair, name).length === 2);
  const kept = having.filter(([old, row]) => valueAt(old.link, name) === valueAt(row.link, name));
  const isKept = kept.length >= having.length * MOST;
  const hasMoved = ([old, row]: Pair): boolean => old.place !== row.place;
  const isOutOfStep = kept.some(hasMoved) || shareOfSteps(values, isNext) < 1;
  return new Set(values).size === values.length && having.length > 1 && isKept && isOutOfStep;
}

const onSiteOf = (name: string, rows: Sighting[]): Sighting[] =>
  rows.filter(({ link }) => name.startsWith(`${link.origin} `));

const differWithout = (names: string[], [a, b]: Pair): boolean =>
  linkWithout(a.link, names) !== linkWithout(b.link, names);

/** Whether two rows of one run would have one link if `name` were dropped as well as the `others`. */
export function tellsApart(name: string, others: string[], all: Sighting[]): boolean {
  const rows = onSiteOf(name, all);
  const groups = groupBy(rows, ({ link }) => linkWithout(link, [...others, name]));
  const twins = [...groups.values()]
    .flatMap(([first, ...rest]) => rest.map((row): Pair => [first!, row]))
    .filter((pair) => differWithout(others, pair));
  const isRepeat = ([a, b]: Pair): boolean => a.texts.length > 0 && String(a.texts) === String(b.texts);
  return !twins.every(isRepeat) || twins.length > rows.length * (1 - MOST);
}

/** Whether dropping `name` would mostly give rows the links of earlier rows with which they share no text. */
export function joinsStrangers(name: string, others: string[], earlier: Sighting[], later: Sighting[]): boolean {
  const rows = onSiteOf(name, later);
  const core = ({ link }: Sighting): string => linkWithout(link, [...others, name]);
  const known = new Map(onSiteOf(name, earlier).map((row) => [core(row), row]));
  const met = rows.flatMap((row): Pair[] => {
    const old = known.get(core(row));
    return old?.texts.length && differWithout(others, [old, row]) ? [[old, row]] : [];
  });
  const uses = groupBy(
    rows.flatMap(({ texts }) => texts),
    (text) => text,
  );
  const isOwn = (text: string): boolean => uses.get(text)!.length <= Math.max(1, rows.length / 2);
  const strangers = met.filter(([old, row]) => {
    const own = row.texts.filter(isOwn);
    return own.length > 0 && !own.some((text) => old.texts.includes(text));
  });
  return strangers.length > met.length / 2;
}

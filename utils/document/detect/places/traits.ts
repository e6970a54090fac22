// What tells apart values that have no label or class of their own.
import { hash } from '../../../core/hash';
import { tally } from '../../../core/measures';
import { sortOf } from '../../../model/reading/value-kind';
import { MAX_TRAITS, type Peer } from '../../../model/recipe/schema';
import { isStable } from '../shared/class-names';
import { wordsAround } from './words-around';

export interface Traits {
  /** `measure` is a text with a figure in it, such as "12 kg". */
  kind: Peer['kinds'][number];
  length: number;
  /** A digest of a text without its figures, or of a date's format. A digest keeps recipes short. */
  wording?: string;
  /** Digests of its icon and of the attributes that may say what it is. */
  marks: string[];
  classes: string;
}

const NAMING_ATTRIBUTE = /^(?:itemprop|property|title|aria-label|data-.+)$/;
// These belong to a value and not to its column.
const EMBLEM = /flag|logo|crest|avatar|\bfi-/i;
export const CONTACT_LINK = 'a[href^="mailto:"], a[href^="tel:"]';
const MAX_MARKS = 6;
// Fewer values do not show whether a column repeats itself.
const MIN_SAMPLE = 4;
// What most of a column's values share is the column's. The rest may have changed places.
const MOST = 0.7;

const digest = (text: string): string => hash(text).slice(0, 6);

function iconName(element: Element): string | undefined {
  const icon = [...element.children].find((child) => !child.textContent.trim() || child.matches('svg, i[class]'));
  if (!icon) return undefined;
  const drawing = icon.querySelector('use, path');
  const source = icon.getAttribute('src');
  if (source && !/icon/i.test(source + icon.className)) return undefined;
  const shape = ['href', 'xlink:href', 'd'].map((name) => drawing?.getAttribute(name));
  const name = [icon.getAttribute('class'), icon.getAttribute('data-icon'), source, ...shape].filter(Boolean).join(' ');
  return name && !EMBLEM.test(name) ? name : undefined;
}

function marksOf(element: Element, text: string): string[] {
  const named = [...element.attributes]
    .filter(({ name, value }) => NAMING_ATTRIBUTE.test(name) && !/\d/.test(value))
    .filter(({ value }) => !value.toLowerCase().includes(text.toLowerCase()))
    .map(({ name, value }) => `${name}=${value}`);
  return [iconName(element) ?? [], named].flat().slice(0, MAX_MARKS).map(digest);
}

function kindOf(text: string): Traits['kind'] {
  const sort = text ? sortOf(text) : 'empty';
  return sort === 'text' && /\d/.test(text) ? 'measure' : sort;
}

function wordingOf(text: string, kind: Traits['kind']): string | undefined {
  if (kind === 'date') return digest(text.replace(/\p{L}+/gu, 'a').replace(/\d+/g, '0'));
  const isWorded = kind === 'measure' || (kind === 'text' && /\p{L}/u.test(text));
  return isWorded ? digest(text.toLowerCase().replace(/\d[\d.,]*/g, '0')) : undefined;
}

export function traitsOf(element: Element, text: string): Traits {
  const kind = kindOf(text);
  return {
    kind,
    length: text.length,
    wording: wordingOf(text, kind),
    marks: marksOf(element, text),
    classes: digest([...element.classList].filter(isStable).toSorted().join(' ')),
  };
}

/** A pick is also known by the words around it. */
export function pickedTraitsOf(element: Element, text: string): Traits {
  const traits = traitsOf(element, text);
  const marks = [...wordsAround(element).map(digest), ...traits.marks];
  // A digit or a few more letters do not make one address likelier than another.
  return element.matches(CONTACT_LINK)
    ? { kind: 'text', length: 0, marks, classes: traits.classes }
    : { ...traits, marks };
}

const distinct = <T>(items: T[]): T[] => [...new Set(items)].slice(0, MAX_TRAITS);

/** What the values of one column have shown. */
export function peerOf(values: Traits[]): Peer {
  const filled = values.filter(({ kind }) => kind !== 'empty');
  const lengths = filled.length ? filled.map(({ length }) => length) : [0];
  const wordings = filled.flatMap(({ wording }) => wording ?? []);
  const marks = [...tally(filled.flatMap(({ marks }) => marks))].filter(([, count]) => count >= filled.length * MOST);
  const repeats = wordings.length >= MIN_SAMPLE && new Set(wordings).size * 2 <= wordings.length;
  return {
    kinds: distinct(filled.map(({ kind }) => kind)),
    lengths: [Math.min(...lengths), Math.max(...lengths)],
    wordings: distinct(wordings),
    marks: distinct(marks.map(([mark]) => mark)),
    classes: distinct(values.map(({ classes }) => classes)),
    variety: filled.length < MIN_SAMPLE ? 'unknown' : repeats ? 'few' : 'many',
  };
}

/** The columns of lines that are equally long. A wording that is mostly another column's has strayed from there. */
export function peersOf(lines: Traits[][]): Peer[] {
  const everywhere = tally(lines.flat().map(({ wording }) => wording));
  const columns = (lines[0] ?? []).map((_, x) => lines.map((line) => line[x]!));
  const counts = columns.map((values) => tally(values.map(({ wording }) => wording)));
  const hasStrayed = ({ wording }: Traits, x: number): boolean =>
    wording !== undefined &&
    counts.some((count, other) => other !== x && (count.get(wording) ?? 0) >= everywhere.get(wording)! * MOST);
  return columns.map((values, x) => peerOf(values.filter((value) => !hasStrayed(value, x))));
}

/** A column after more of its values. The same rows may be read twice, so nothing is counted across readings. */
export function joinPeers(known: Peer | undefined, seen: Peer): Peer {
  if (!known?.kinds.length) return seen;
  if (!seen.kinds.length) return known;
  return {
    kinds: distinct([...known.kinds, ...seen.kinds]),
    lengths: [Math.min(known.lengths[0], seen.lengths[0]), Math.max(known.lengths[1], seen.lengths[1])],
    wordings: distinct([...known.wordings, ...seen.wordings]),
    marks: known.marks.filter((mark) => seen.marks.includes(mark)),
    classes: distinct([...known.classes, ...seen.classes]),
    variety: known.variety === 'unknown' || seen.variety === 'many' ? seen.variety : known.variety,
  };
}

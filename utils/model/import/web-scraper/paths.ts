import { InputError } from '../../../core/errors';
import { alternativesOf, compoundsOf, inCss, picksByPosition, piecesOf } from '../../../core/jquery-syntax';

/** A jQuery selector as the list of its alternatives. The empty one stands for the element that it starts from. */
export type Path = string[];

export const HERE: Path = [''];
const MAX_ALTERNATIVES = 200;
const ENTER = /^:(?:iframe|shadow-root)(?![\w-])/;

export const pathOf = (selector: string): Path =>
  alternativesOf(selector).map((one) => (one.startsWith('_parent_') ? one.slice('_parent_'.length) : ` ${one}`));

export function isWellFormed(selector: string): boolean {
  try {
    alternativesOf(selector).forEach(compoundsOf);
    return true;
  } catch {
    return false;
  }
}

export const isHere = (path: Path): boolean => path.every((one) => !one);

/** Each alternative of `inner` starts with the space or the condition that ties it to `outer`. */
export function within(outer: Path, inner: Path): Path {
  if (outer.length * inner.length > MAX_ALTERNATIVES)
    throw new InputError('selectors: too many comma-separated alternatives are nested in each other');
  return outer.flatMap((start) => inner.map((end) => start + end));
}

/** The parts of one alternative between the frames and shadow roots that it enters. */
function partsOf(alternative: string): string[] {
  const pieces = piecesOf(alternative);
  const parts = [''];
  for (let at = 0; at < pieces.length; at++) {
    const mark = pieces[at] === ':' ? ENTER.exec(pieces.slice(at, at + 13).join(''))?.[0] : undefined;
    parts.push(mark ? '' : (parts.pop() ?? '') + pieces[at]);
    at += (mark?.length ?? 1) - 1;
  }
  return parts.map((part) => part.trim());
}

/** A path that ends by entering a frame or a shadow root, as the host and the way in. */
export function splitEntry(path: Path): [host: Path, entry: Path] {
  const mark = /:(?:iframe|shadow-root)$/;
  return path.every((one) => mark.test(one)) ? [path.map((one) => one.replace(mark, '')), [':iframe']] : [path, HERE];
}

/** The path as seen from inside the last frame or shadow root that it enters. */
export const innermost = (path: Path): string =>
  path.map((one) => (partsOf(one).at(-1) ?? '').replace(/^[>+~]/, ':root $&')).join(', ');

export const entersFrame = (path: Path): boolean => path.some((one) => partsOf(one).length > 1);

const UNIQUE = /^$|^ (?:html|body|main|\w*#[\w-]+)$/;

/** Whether a page has at most one match. */
export const isUnique = (path: Path): boolean => path.length === 1 && path.every((one) => UNIQUE.test(one));

export const firstOf = (path: Path): Path =>
  path.map((one) => (UNIQUE.test(one) || /:(?:first|iframe|shadow-root)$/.test(one) ? one : `${one}:first`));

/** Makes a position such as `:first` count in each element that the alternative starts from. */
function countedInEach(alternative: string): string {
  // Beyond a frame or a shadow root, positions already count in each.
  const entry = entersFrame([alternative]) ? alternative.indexOf(':', (partsOf(alternative)[0] ?? '').length) : -1;
  const end = entry < 0 ? alternative.length : entry;
  const near = alternative.slice(0, end);
  if (!near.trim() || !picksByPosition(near)) return alternative;
  return `:find(${near.startsWith(' ') ? near.trim() : `:scope${near}`})${alternative.slice(end)}`;
}

/** Like `within`, for an `outer` that repeats: `inner` is searched in each of its matches separately. */
export const withinEach = (outer: Path, inner: Path): Path =>
  within(outer, isUnique(outer) ? inner : inner.map(countedInEach));

/** CSS lets the start of `div a` match outside the record, and a lone `div` the record itself. jQuery does neither. */
function scoped(alternative: string): string {
  const isLoose = compoundsOf(alternative).length > 1 || /^(?:[>+~]|(?:div|span|li)$)/.test(alternative);
  return isLoose && !alternative.startsWith(':scope') ? `:scope ${alternative}` : alternative;
}

function writtenPart(alternatives: string[], inRecord: boolean): string {
  const selector = [...new Set(alternatives)].join(', ');
  const leavesRecord = alternatives.some(
    (one) => /^(?::scope *)?[+~]/.test(one) || (inRecord && one.startsWith(':root')),
  );
  const css = leavesRecord ? undefined : inCss(selector);
  if (css === undefined) return `jquery:${selector}`;
  return inRecord ? alternativesOf(css).map(scoped).join(', ') : css;
}

/** A path as a recipe's selector: plain CSS wherever that will do. */
export function written(path: Path, inRecord = false): string {
  const isAnchored = inRecord ? /^(?: |:root|:closest)/ : /^(?: (?![>+~])|:root|:closest)/;
  const anchored = path.map((one) => (isAnchored.test(one) ? one : `${inRecord ? ':scope' : ':root'}${one}`));
  const all = anchored.map(partsOf);
  const [first = []] = all;
  if (all.some((parts) => parts.length !== first.length))
    throw new InputError(`selectors: "${path.join(',').trim()}" mixes elements inside and outside a frame`);
  const levels = first.map((_, i) => all.map((parts) => parts[i] || '*'));
  return levels.map((alternatives, i) => writtenPart(alternatives, inRecord && i === 0)).join(' >>> ');
}

import { hash } from '../../core/hash';
import { groupBy } from '../../core/measures';
import { withoutTracking } from '../../core/urls';
import { withoutForgeryTokens } from '../../model/harm/tokens';
import { isLoadingText } from '../../model/reading/placeholders';
import type { RecordContent } from '../../model/reading/reading';
import { linkTarget, pictureSource } from '../dom/address';
import { collapse } from '../dom/text';
import { drawnNodes, isElement, isText, shadowOf, type RecordElements } from '../dom/tree';
import { stableAddress, withoutQuery } from './pictures';

export interface Identity {
  /** The same for one record on any load of its page, and after a new login. */
  id: string;
  /** The id by its words and links, before `disambiguate`. */
  plainId: string;
  /** Also changes when a picture comes in. */
  version: string;
  link?: string;
  /** A digest of all its link targets, if it has any. */
  links?: string;
  /** Set if it has links. */
  content?: RecordContent;
  /** Its pictures' addresses, and its inputs' values. */
  pictures: string[];
  /** Its text without numbers, and its first link. Stays the same while its counters and clocks change. */
  gist: string;
  /** A part of it is a placeholder. */
  unfinished: boolean;
  /** Set for a placeholder row: `blank` has no words or addresses, and `loading` is marked as loading. */
  placeholder?: 'blank' | 'loading';
}

const RELATIVE_TIME =
  /\b\d+ ?(?:s|secs?|seconds?|m|mins?|minutes?|h|hours?) (?:ago|left)\b|\bjust now\b|\b(?:\d+[dhm] ?)+\d+s\b/gi;
const LOADING_CLASS = /skeleton|shimmer|placeholder|animate-pulse|(?:^|[\s_-])loading(?:$|\s)/i;
const SKELETON_CLASS = /skeleton|shimmer|animate-pulse/i;
export const UNREAD = new Set(['script', 'style', 'template', 'noscript']);

const saysLoading = (element: Element): boolean =>
  element.getAttribute('aria-busy') === 'true' || LOADING_CLASS.test(element.getAttribute('class') ?? '');

/** A bar that is drawn where a value will stand. */
const isSkeleton = (element: Element): boolean =>
  !element.firstChild &&
  element.localName !== 'img' &&
  (element.getAttribute('aria-busy') === 'true' || SKELETON_CLASS.test(element.getAttribute('class') ?? ''));

/** Tells records apart without reading styles, since it runs on every change to a list. */
export function identify(record: RecordElements, onShadowRoot?: (root: Node) => void): Identity {
  let words = '';
  let marked = false;
  let unfinished = false;
  const addresses: string[] = [];
  const pictures: string[] = [];
  const visit = (node: Node): void => {
    if (isText(node)) {
      words += node.data;
      unfinished ||= isLoadingText(node.data.trim());
    }
    if (!isElement(node) || UNREAD.has(node.localName)) return;
    const root = onShadowRoot && shadowOf(node);
    if (root) onShadowRoot(root);
    if (node.hasAttributes()) {
      marked ||= saysLoading(node);
      unfinished ||= marked && isSkeleton(node);
      const link = node.localName === 'a' && linkTarget(node);
      const picture = pictureSource(node);
      if (link) addresses.push(withoutTracking(link));
      if (picture) pictures.push(stableAddress(picture));
      if (node.localName === 'input' && (node as HTMLInputElement).type !== 'hidden') {
        pictures.push(node.getAttribute('value') ?? '');
      }
    }
    drawnNodes(node).forEach(visit);
    words += ' ';
  };
  record.forEach(visit);

  const text = collapse(words);
  const links = addresses.map(withoutForgeryTokens);
  const lasting = links.length ? text.replace(RELATIVE_TIME, '') : text;
  const idWith = (targets: string[]): string => hash(`${lasting} ${targets} ${text ? '' : pictures}`);
  const id = idWith(links);
  const gist = `${text.replace(/[\d.,:]+ ?/g, '').slice(0, 200)} ${links[0]}`;
  const identity: Identity = {
    id,
    plainId: id,
    version: id + hash(pictures.join()),
    link: links[0],
    pictures,
    gist,
    unfinished,
  };
  const wordless = !/[\p{L}\p{N}\p{Extended_Pictographic}]/u.test(text);
  if (links.length) {
    const content: RecordContent = { words: hash(lasting), targets: links };
    if (links.some((link, i) => link !== addresses[i])) content.formerId = idWith(addresses);
    return { ...identity, links: hash(links.join()), content };
  }
  if (isLoadingText(text) || (wordless && marked && !pictures.length)) return { ...identity, placeholder: 'loading' };
  if (/skeleton|shimmer/i.test(record[0].getAttribute('class') ?? '')) return { ...identity, placeholder: 'loading' };
  return wordless && !pictures.length ? { ...identity, placeholder: 'blank' } : identity;
}

/**
 * Gives ids of their own to the records of a list that differ from others only in their pictures. The rest keep
 * theirs, whether or not their pictures have loaded. A picture that several share, as a placeholder is, tells nothing.
 */
export function disambiguate<T extends Identity>(records: T[]): T[] {
  const ids = new Map<T, string>();
  for (const alike of groupBy(records, ({ id }) => id).values()) {
    if (alike.length < 2) continue;
    const byPath = groupBy(alike, ({ pictures }) => pictures.map(withoutQuery).join());
    const byAddress = groupBy(alike, ({ pictures }) => pictures.join());
    // Where the paths tell most apart, the queries are not needed, and may be signatures.
    for (const [key, [only, ...others]] of byPath.size > byAddress.size / 2 ? byPath : byAddress) {
      if (only && key && !others.length) ids.set(only, hash(`${only.id} ${key}`));
    }
  }
  return records.map((record) => {
    const id = ids.get(record);
    return id ? { ...record, id } : record;
  });
}

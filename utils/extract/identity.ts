import { linkTarget, pictureSource } from '../dom/address';
import { collapse } from '../dom/text';
import { drawnNodes, isElement, isText, shadowOf, type RecordElements } from '../dom/tree';
import { hash } from '../hash';
import { withoutTracking } from '../urls';

export interface Identity {
  /** The same for one record on any load of its page. */
  id: string;
  /** Also changes when a picture comes in. */
  version: string;
  link?: string;
  /** A digest of all its link targets, if it has any. */
  links?: string;
  /** Stays the same while its counters and clocks run. */
  gist: string;
  /** A part of it is a placeholder. */
  unfinished: boolean;
  /** `blank` has no words or addresses; `loading` says that it stands in for a record. */
  placeholder?: 'blank' | 'loading';
}

const PASSING_TIME =
  /\b\d+ ?(?:s|secs?|seconds?|m|mins?|minutes?|h|hours?) (?:ago|left)\b|\bjust now\b|\b(?:\d+[dhm] ?)+\d+s\b/gi;
const LOADING_WORDS =
  /^(?:(?:loading|please wait|chargement|cargando|carregando|caricamento|laden|lädt|wird geladen|загрузка|加载中|正在加载|読み込み中|로딩 ?중)(?: \p{L}+){0,2}[\s.…]*)+$/iu;
const LOADING_CLASS = /skeleton|shimmer|placeholder|animate-pulse|(?:^|[\s_-])loading(?:$|\s)/i;
const SKELETON_CLASS = /skeleton|shimmer|animate-pulse/i;
const UNREAD = new Set(['script', 'style', 'template', 'noscript']);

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
  const links: string[] = [];
  const pictures: string[] = [];
  const visit = (node: Node): void => {
    if (isText(node)) {
      words += node.data;
      unfinished ||= LOADING_WORDS.test(node.data.trim());
    }
    if (!isElement(node) || UNREAD.has(node.localName)) return;
    const root = onShadowRoot && shadowOf(node);
    if (root) onShadowRoot(root);
    if (node.hasAttributes()) {
      marked ||= saysLoading(node);
      unfinished ||= marked && isSkeleton(node);
      const link = node.localName === 'a' && linkTarget(node);
      const picture = pictureSource(node);
      if (link) links.push(withoutTracking(link));
      if (picture) pictures.push(picture);
      if (node.localName === 'input' && (node as HTMLInputElement).type !== 'hidden') {
        pictures.push(node.getAttribute('value') ?? '');
      }
    }
    drawnNodes(node).forEach(visit);
    words += ' ';
  };
  record.forEach(visit);

  const text = collapse(words);
  const id = hash(`${links.length ? text.replace(PASSING_TIME, '') : text} ${links} ${text ? '' : pictures}`);
  const gist = `${text.replace(/[\d.,:]+ ?/g, '').slice(0, 200)} ${links[0]}`;
  const identity: Identity = { id, version: id + hash(pictures.join()), link: links[0], gist, unfinished };
  const wordless = !/[\p{L}\p{N}\p{Extended_Pictographic}]/u.test(text);
  if (links.length) return { ...identity, links: hash(links.join()) };
  if (LOADING_WORDS.test(text) || (wordless && marked && !pictures.length))
    return { ...identity, placeholder: 'loading' };
  if (/skeleton|shimmer/i.test(record[0].getAttribute('class') ?? '')) return { ...identity, placeholder: 'loading' };
  return wordless && !pictures.length ? { ...identity, placeholder: 'blank' } : identity;
}

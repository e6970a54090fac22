import { plainDigits } from '../../../core/words';
import { collapse } from '../../dom/text';
import { isElement, isHidden, isText, parentOf } from '../../dom/tree';
import type { PagerScan } from './scan';

/** A text such as "Page 2 of 9". */
export interface Counter {
  at: number;
  element: Element;
  current: number;
  last: number;
  /** False for a bare "2 of 9", which may also count rows or pictures. */
  namesPage: boolean;
}

const NUMBER = String.raw`(\d+(?:[,.]\d{3})?)`;
const OF = String.raw`\s*(?:/|out of|\p{L}{1,5})\s*`;
const PAGE = '(?:page|seite|p[áa]gina|strona|strana|sida|side|sayfa|страница|第)';
const NOT_ROUGH = String.raw`(?![\d+]|\s*[-–]\s*\d)`;
// "Per page: 10 of 50" counts rows.
const NAMED = new RegExp(
  String.raw`(?<!(?:per|pro|par|por|this|/) ?)${PAGE}\s*:?\s*${NUMBER}(?:\s*[页頁])?${OF}(?:共\s*)?${NUMBER}${NOT_ROUGH}`,
  'iu',
);
const BARE = new RegExp(String.raw`^[^\p{L}\d]*${NUMBER}${OF}${NUMBER}[^\p{L}\d]*$`, 'u');
const MAX_LEVELS = 3;
const MAX_TEXT_LENGTH = 200;
const MAX_CHILDREN = 12;

/** An element's text, with what its boxes and menus show: the current page is often typed in. */
function textWithValues(node: Node): string {
  if (isText(node)) return node.data;
  if (!isElement(node) || node.matches('script, style, [type=hidden]')) return '';
  if (node.matches('input, select')) return (node as HTMLInputElement).value;
  return [...node.childNodes].map(textWithValues).join(' ');
}

const toNumber = (digits = ''): number => Number(digits.replace(/\D/, ''));

function counterAt(at: number, figure: Element): Counter | null {
  let bare: Counter | null = null;
  let element: Element | null = figure;
  for (let level = 0; element && level < MAX_LEVELS; level++, element = parentOf(element)) {
    if (element.childElementCount > MAX_CHILDREN || collapse(element.textContent ?? '').length > MAX_TEXT_LENGTH) break;
    const text = plainDigits(collapse(textWithValues(element)));
    const named = NAMED.exec(text);
    const match = named ?? BARE.exec(text);
    if (!match) continue;
    const counter = { at, element, current: toNumber(match[1]), last: toNumber(match[2]), namesPage: Boolean(named) };
    if (counter.current < 1 || counter.current > counter.last) continue;
    if (named) return counter;
    bare ??= counter;
  }
  return bare;
}

/** The counters on show, outside the records, at the places that `isWanted` accepts. */
export function findCounters({ figures }: PagerScan, isWanted: (at: number) => boolean): Counter[] {
  return figures
    .filter(({ at }) => isWanted(at))
    .flatMap(({ at, element }) => counterAt(at, element) ?? [])
    .filter(({ element }) => !isHidden(element));
}

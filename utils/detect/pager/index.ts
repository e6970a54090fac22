import { linkTarget } from '../../dom/address';
import { textOf } from '../../dom/text';
import { isHidden, type RecordElements } from '../../dom/tree';
import { isDangerous } from '../danger';
import type { Pager } from '../types';
import { isDisabled } from './disabled';

export interface Place {
  url: string;
  records: RecordElements[];
  pageNumber?: number;
}

const NEXT = /^(?:(?:go to )?next(?: page)?|older posts|more|下一页)[\s»›>]*$/i;
const MORE = /^(?:load|show) more(?: results)?$/i;

const labelOf = (element: Element): string => textOf(element) || (element.getAttribute('aria-label') ?? '');
const controlsOf = (doc: Document): Element[] => [...doc.querySelectorAll('a, button')];

/** The control that leads to the list's next page. */
export function detectPager(doc: Document, place: Place): Pager | null {
  const number = new RegExp(`^${(place.pageNumber ?? 1) + 1}$`);
  for (const [kind, words] of [
    ['next', NEXT],
    ['more', MORE],
    ['number', number],
  ] as const) {
    const element = controlsOf(doc).find((one) => words.test(labelOf(one)) && !isHidden(one) && !isDangerous(one));
    if (element)
      return isDisabled(element) ? null : { element, kind, url: linkTarget(element), label: textOf(element) };
  }
  return null;
}

/** The number of the list's last page, where the pager shows it. */
export function lastPageNumber(_doc: Document, _place: Place): number | null {
  return null;
}

import { pageAddress } from '../../core/urls';
import type { Control } from '../../model/reading/reading';
import type { NextSpec } from '../../model/recipe/schema';
import { detectLeads } from '../detect/leads/leads';
import { detectPager } from '../detect/pager';
import { addsRows, textCue } from '../detect/pager/cues';
import { isDisabled } from '../detect/pager/disabled';
import { nextOption } from '../detect/pager/picker';
import type { Pager } from '../detect/shared/types';
import { linkTarget } from '../dom/address';
import { selectElements } from '../dom/select';
import { fullTextOf } from '../dom/text';
import { isHidden, type RecordElements } from '../dom/tree';
import { arePageNumbers, controlAfterPage } from './page-numbers';
import { pickedControl } from './picked-control';

export interface ListPage {
  url: string;
  records: RecordElements[];
  pageNumber: number;
  isNextReworded?: boolean;
}

/** A name that has been through a shell may have lost its quotes and the like. */
const plainName = (name: string): string => name.replace(/["“”„$`\\!%^]/g, '').toLowerCase();

/** The control that the user chose for reaching the next page, if this page has it. */
export function takenControl(doc: Document, key: string | undefined, place: ListPage): Pager | null {
  if (!key || !place.records.length) return null;
  const isNamed = (name: string): boolean => plainName(name) === plainName(key);
  const lead = detectLeads(doc, place).find((one) => isNamed(one.key) || isNamed(one.label));
  return lead ? { element: lead.element, kind: 'next', url: lead.url, label: lead.label } : null;
}

/** The next-page control: the one that the recipe names, or the detected one. */
export function findControl(
  doc: Document,
  next: NextSpec | undefined,
  place: ListPage,
  isOurs: (control: Element) => boolean = () => true,
): Pager | null {
  const detected = (): Pager | null =>
    [detectPager(doc, place)].find((pager) => pager && isOurs(pager.element)) ?? null;
  if (next === 'auto') return detected();
  if (!next || !('click' in next)) return null;
  if (next.like) {
    const { element, ...found } = pickedControl(doc, { click: next.click, like: next.like }, place, isOurs) ?? {};
    const pager = pagerAt(element, place);
    return pager && { ...pager, ...found };
  }
  const usable = selectElements(doc, next.click).filter((one) => isOurs(one) && !isHidden(one) && !isDisabled(one));
  // A selector that matches every link of a pager stands for the one that leads on.
  const onward = usable.length > 1 ? detected() : null;
  if (onward && usable.some((one) => one.contains(onward.element) || onward.element.contains(one))) return onward;
  return pagerAt(arePageNumbers(usable) ? controlAfterPage(usable, place.pageNumber) : usable[0], place);
}

function pagerAt(element: Element | undefined, place: ListPage): Pager | null {
  if (!element) return null;
  if (element.localName === 'select') return nextOption(element as HTMLSelectElement, place.url, place.pageNumber);
  const link = element.closest('a') ?? element.querySelector('a');
  const target = link && linkTarget(link);
  const url = target && pageAddress(target) !== pageAddress(place.url) ? target : null;
  return { element, kind: 'next', url, label: fullTextOf(element) };
}

export const withoutElement = ({ kind, url, label, twin, isReworded }: Pager): Control => ({
  kind,
  url,
  label,
  ...(twin && { twin }),
  ...(isReworded && { isReworded }),
  ...((kind === 'more' || addsRows(textCue(label))) && { saysMore: true }),
});

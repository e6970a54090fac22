import type { FieldLocation, Structure } from '../../model/reading/structure';
import { sortOf } from '../../model/reading/value-kind';
import type { Values } from '../../model/reading/values';
import { fieldsOf, isFilled } from '../../model/recipe/fields';
import type { PageSpec } from '../../model/recipe/schema';
import { detectPager } from '../detect/pager';
import { classesOf } from '../detect/shared/class-names';
import { labelBefore } from '../detect/shared/selectors';
import { selectElements, selectInRecord } from '../dom/select';
import { textOf } from '../dom/text';
import { isElement, type RecordElements } from '../dom/tree';
import { findControl } from './control';

const MAX_INSPECTED_ELEMENTS = 150;

function headersOf(cell: Element | null): Element[] {
  const head = cell?.closest('table')?.querySelector('thead tr:last-child, tr:first-child:not(:has(td))');
  const row = cell?.parentElement;
  const namesEachCell = head && head !== row && head.childElementCount === row?.childElementCount;
  return namesEachCell ? [...head.children] : [];
}

export function placeOf(element: Element): FieldLocation {
  const cell = element.closest<HTMLTableCellElement>('td, th');
  const header = headersOf(cell)[cell?.cellIndex ?? 0];
  return {
    tag: element.localName,
    classes: [...classesOf(element)],
    label: (header ? textOf(header) : labelBefore(element)) || undefined,
  };
}

function elementOf(record: RecordElements, select: string): Element | undefined {
  // What lies in a frame is read by that frame's script.
  return select.includes('>>>') ? undefined : selectInRecord(record, select).find(isElement);
}

function hasOtherPager(records: RecordElements[], { next }: PageSpec): boolean {
  const doc = records[0]?.[0].ownerDocument;
  if (!doc || typeof next !== 'object' || !('click' in next) || selectElements(doc, next.click).length) return false;
  const place = { url: doc.baseURI, records, pageNumber: 1 };
  return !findControl(doc, next, place) && Boolean(detectPager(doc, place));
}

const lacksField = ({ values }: Values): boolean => !Object.values(values).every(isFilled);

/** The kind of value (price, date and so on) under each class name. Stored as `Structure.sorts`. */
function valueKindsOf(elements: Element[]): Structure['sorts'] {
  return Object.fromEntries(
    elements.flatMap((element) => {
      const kind = element.childElementCount > 2 ? 'text' : sortOf(element.textContent.trim());
      return kind === 'text' ? [] : classesOf(element).map((name) => [name, kind]);
    }),
  );
}

export function structureOf(records: RecordElements[], read: Values[], page: PageSpec): Structure {
  const places: [string, FieldLocation][] = [];
  for (const [name, { select }] of fieldsOf(page)) {
    if (!select) continue;
    const record = records[read.findIndex(({ values }) => isFilled(values[name]))];
    const element = record && elementOf(record, select);
    if (element) places.push([name, placeOf(element)]);
  }
  const firstRecord: Element[] = records[0] ?? [];
  const inside = (selector: string): Element[] =>
    firstRecord.flatMap((element) => [...element.querySelectorAll(selector)].slice(0, MAX_INSPECTED_ELEMENTS));
  const hasLabels = places.some(([, { label }]) => label);
  const labels = hasLabels
    ? [...headersOf(firstRecord[0]?.querySelector('td') ?? null), ...inside('dt, th, label')]
    : [];
  return {
    places: Object.fromEntries(places),
    classes: [...new Set(inside('[class]').flatMap(classesOf))],
    labels: labels.map((label) => textOf(label).replace(/\s*[:：]$/, '')),
    sorts: read.some(lacksField) ? valueKindsOf(inside('[class]')) : {},
    hasOtherPager: hasOtherPager(records, page),
  };
}

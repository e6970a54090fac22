import { drawnElements, isHidden, isText, type RecordElements } from '../../document/dom/tree';
import { needsDetection } from '../../document/extract/detected';
import { readNamedFields } from '../../document/extract/records';
import { isPlaceholder } from '../../model/reading/placeholders';
import { fieldsOf, isFilled } from '../../model/recipe/fields';
import type { PageSpec } from '../../model/recipe/schema';

/** The places where a value may be still to come, by name, with the share of the records that have each. */
export type Gaps = Map<string, { count: number; inAll: boolean }>;

const VALUE_HOLDERS = 'td, dd, output, data, time, span, b, strong, p, div';
const DECORATION = /icon|clear|spacer|divider|separator/i;

/** An empty element that is drawn, as an icon or a bar is, has a size. */
function isEmptyHolder(element: Element): boolean {
  const isNamed = element.hasAttributes() || element.matches('td, dd, output');
  if (!isNamed || !element.matches(VALUE_HOLDERS) || DECORATION.test(element.getAttribute('class') ?? '')) return false;
  const { width, height } = element.getBoundingClientRect();
  return element.matches('td, dd') || !width || !height;
}

function elementGaps(record: RecordElements): string[] {
  return record
    .flatMap((root) => [...drawnElements(root)])
    .flatMap((element) => {
      if (![...element.childNodes].every(isText) || element.closest('head, nav, [aria-hidden="true"]')) return [];
      const text = element.textContent.trim();
      const isGap = text ? isPlaceholder(text) : isEmptyHolder(element);
      const place = element instanceof HTMLTableCellElement ? element.cellIndex : element.classList[0];
      return isGap && !isHidden(element) ? `${element.localName} ${place ?? ''} ${text}` : [];
    });
}

function fieldGaps(record: RecordElements, page: PageSpec): string[] {
  const { values, inFrames = [] } = readNamedFields(record, page, () => '');
  return fieldsOf(page).flatMap(([name, { column }]) => {
    if (column || inFrames.some(({ field }) => field === name)) return [];
    if (!isFilled(values[name])) return name;
    const placeholder = [values[name]].flat().find(isPlaceholder);
    return placeholder ? `${name} ${String(placeholder)}` : [];
  });
}

/** The empty values and the placeholders in these records. */
export function gapsIn(records: RecordElements[], page: PageSpec): Gaps {
  const counts = new Map<string, number>();
  for (const record of records) {
    const names = new Set([...fieldGaps(record, page), ...(needsDetection(page) ? elementGaps(record) : [])]);
    for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  return new Map([...counts].map(([name, count]) => [name, { count, inAll: count === records.length }]));
}

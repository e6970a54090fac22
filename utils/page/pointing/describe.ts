import { wordsOf } from '../../core/words';
import { isStable } from '../../document/detect/shared/class-names';
import { labelBefore, selectorFor, selectorWithin } from '../../document/detect/shared/selectors';
import { linkTarget, pictureSource, styledBackground } from '../../document/dom/address';
import { isBlock, multilineOf, textOf } from '../../document/dom/text';
import { lineage, type RecordElements } from '../../document/dom/tree';
import type { PickedColumn } from '../../model/messages/pointing';
import { sortOf } from '../../model/reading/value-kind';
import type { FieldSpec } from '../../model/recipe/schema';

const MAX_NAME_LENGTH = 40;

/** On a page that is one record, a click on a paragraph means the text that it is part of. */
export function wholeText(element: Element): Element {
  const paragraph = element.closest('p');
  const parent = paragraph?.parentElement;
  const isProse =
    parent &&
    !paragraph.id &&
    !paragraph.className &&
    parent.querySelectorAll(':scope > p:not([class], [id])').length > 1;
  return isProse && !parent.matches('body') ? parent : element;
}

function nameOf(element: Element, text: string): string {
  const given = labelBefore(element) ?? element.getAttribute('itemprop');
  if (given) return given.replace(/^_+/, '').slice(0, MAX_NAME_LENGTH) || 'text';
  if (element.closest('h1, h2, h3, h4')) return 'title';
  // A numbered id, or a class that repeats the value, describes this one row.
  const namesColumn = (name: string): boolean =>
    isStable(name) && !/\d$/.test(name) && wordsOf(name).at(-1) !== text.toLowerCase();
  const mark = [element.id, ...element.classList].find((name) => name && namesColumn(name));
  return (mark && wordsOf(mark).at(-1)) || sortOf(text);
}

/** The part of a page that columns are read from. */
interface ColumnScope {
  selectorOf(element: Element): string;
  holds(element: Element): boolean;
  keepsLines: boolean;
}

/** The columns that an element stands for. Without `records`, the page is one record. */
export const columnsFor = (element: Element, record?: RecordElements, records: RecordElements[] = []): PickedColumn[] =>
  columnsOf(element, {
    selectorOf: (one) => (record ? selectorWithin(one, record, records) : selectorFor(one)),
    holds: (one) => !record || record.some((root) => [...lineage(one)].includes(root)),
    keepsLines: !record,
  });

export function columnsOf(element: Element, scope: ColumnScope): PickedColumn[] {
  const column = (of: Element, name: string, sample: string, rest: FieldSpec = {}): PickedColumn => {
    const select = scope.selectorOf(of);
    return { name, sample, field: { ...(select === ':scope' ? {} : { select }), ...rest } };
  };
  const text = textOf(element) || (element as HTMLInputElement).value || '';
  const picture = text ? null : (pictureSource(element) ?? styledBackground(element));
  const isProse = scope.keepsLines && isBlock(element) && multilineOf(element).includes('\n');
  const columns = [
    text && column(element, nameOf(element, text), text, isProse ? { type: 'multiline' } : {}),
    picture && column(element, 'picture', picture, { type: 'url' }),
  ];
  const link = [...lineage(element)].find((one) => one.localName === 'a');
  const isOwn = link && scope.holds(link);
  const target = isOwn && linkTarget(link);
  return [...columns, target && column(link, 'link', target, { type: 'url' })].filter(
    (one) => one && typeof one === 'object',
  ) as PickedColumn[];
}

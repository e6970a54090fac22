import { sampleOf, share } from '../../core/measures';
import { wordsOf } from '../../core/words';
import { isStable } from '../../document/detect/shared/class-names';
import { ancestry, anchorSelectors, hostAround } from '../../document/detect/shared/css';
import { labelBefore, selectorFor } from '../../document/detect/shared/selectors';
import { linkTarget, pictureSource, styledBackground } from '../../document/dom/address';
import { isNamedLabel, labelOpening } from '../../document/dom/labels';
import { selectInRecord } from '../../document/dom/select';
import { isBlock, multilineOf, textOf } from '../../document/dom/text';
import { lineage, type RecordElements } from '../../document/dom/tree';
import { readField } from '../../document/extract/field';
import { nameOf as controlName } from '../../document/extract/control-names';
import { isButton, namesFile } from '../../document/extract/file-buttons';
import { groupsOf } from '../../document/extract/picked-group';
import { goesByPlace, peersSelector, placeAmong } from '../../document/extract/picked-place';
import { contactField, labelledAs, labelOfLine, type Labelled } from '../../document/extract/picked-value';
import type { PickedColumn } from '../../model/messages/pointing';
import { nameAmong } from '../../model/reading/groups';
import { sortOf } from '../../model/reading/value-kind';
import type { FieldSpec } from '../../model/recipe/schema';
import { controlSelector } from '../controls/file-buttons';

const MAX_NAME_LENGTH = 40;
// A longer paragraph that begins with "Note:" is prose.
const MAX_FACT_LENGTH = 120;
const MAX_COMPARED_ROWS = 40;
const MOST_ROWS = 0.8;

const isFact = (line: Element): boolean => textOf(line).length <= MAX_FACT_LENGTH && Boolean(labelOfLine(line));

// These are values of their own, also inside a text.
const OWN_VALUES = 'a[href], img, time, [id], [class], [itemprop]';

/** On a page that is one record, a click on a paragraph's plain words means the text that it is part of. */
export function wholeText(element: Element): Element {
  const paragraph = element.closest('p');
  if (!paragraph || paragraph.contains(element.closest(OWN_VALUES)) || isFact(paragraph)) return element;
  const parent = paragraph.parentElement;
  const isProse = parent && parent.querySelectorAll(':scope > p:not([class], [id])').length > 1;
  return isProse && !parent.matches('body') ? parent : element;
}

const asName = (label: string): string => label.replace(/^_+/, '').slice(0, MAX_NAME_LENGTH) || 'text';

function nameOf(element: Element, text: string): string {
  const given = labelBefore(element) ?? element.getAttribute('itemprop');
  if (given) return asName(given);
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
  /** What a run would read there. */
  read(field: FieldSpec): unknown;
  /** The matches that a run would choose from. */
  find(select: string): Node[];
  findInOtherRows(select: string): Node[][];
  /** Selectors for the parts around an element, nearest first, so that a menu or a side box is not searched. */
  partsAround(element: Element): string[];
  /** Whether the words are a label, and not the beginning of this one row's value. */
  isLabel(labelled: Labelled): boolean;
  keepsLines: boolean;
}

/** A part that holds nothing but the line may stand for any line, and a bare table for any table. */
function partsAround(element: Element): string[] {
  const isAlone = (select: string): boolean =>
    select !== 'table' && element.ownerDocument.querySelectorAll(select).length === 1;
  const parts = ancestry(element).filter((one) => !one.matches('body, html, tr, li') && !labelOfLine(one));
  return parts
    .filter((one) => one !== element)
    .flatMap(anchorSelectors)
    .filter(isAlone);
}

export const PAGE_SCOPE: ColumnScope = {
  selectorOf: selectorFor,
  holds: () => true,
  read: (field) => readField([document.documentElement], field),
  find: (select) => selectInRecord([document.documentElement], select),
  findInOtherRows: () => [],
  partsAround,
  isLabel: () => true,
  keepsLines: true,
};

function rowScope(record: RecordElements, records: RecordElements[]): ColumnScope {
  const others = sampleOf(records, MAX_COMPARED_ROWS).filter(([head]) => head !== record[0]);
  const isOneOfFacts = ({ line }: Labelled): boolean =>
    !record.includes(line) &&
    [line.previousElementSibling, line.nextElementSibling].some((one) => one && labelOpening(textOf(one)));
  // Rows are like lines too, and the first of a row's two values may recur in some.
  const isBareHalf = ({ label, line }: Labelled): boolean => {
    const row = record.find((root) => root === line || root === line.parentElement);
    const first = row?.firstElementChild;
    return Boolean(
      first &&
      textOf(first) === label &&
      !first.matches('dt, th, label') &&
      !isNamedLabel(first) &&
      !labelOpening(textOf(row)),
    );
  };
  const recurs = (labelled: Labelled): boolean =>
    share(others, (other) => readField(other, { select: labelled.select })) > (isBareHalf(labelled) ? MOST_ROWS : 0);
  return {
    selectorOf: (one) => controlSelector(one, record, records),
    holds: (one) => record.some((root) => [...lineage(one)].includes(root)),
    read: (field) => readField(record, field),
    find: (select) => selectInRecord(record, select),
    findInOtherRows: (select) => others.map((other) => selectInRecord(other, select)),
    partsAround: () => [],
    isLabel: (labelled) => recurs(labelled) || labelled.line.matches('dd, dt') || isOneOfFacts(labelled),
    keepsLines: false,
  };
}

/** The columns that an element stands for. Without `records`, the page is one record. */
export const columnsFor = (element: Element, record?: RecordElements, records: RecordElements[] = []): PickedColumn[] =>
  columnsOf(element, record ? rowScope(record, records) : PAGE_SCOPE);

/** What tells an element from the others that its selector may find. */
function placeOf(element: Element, select: string, scope: ColumnScope): FieldSpec {
  const peers = peersSelector(select);
  const among = placeAmong(element, scope.find(peers), scope.findInOtherRows(peers));
  return among ? { among } : {};
}

/** The field kept to the nearest part around an element in which it reads what is wanted. */
function placed(
  field: FieldSpec,
  element: Element,
  scope: ColumnScope,
  isWanted: (value: string) => boolean,
  isAmongPeers = false,
): { field: FieldSpec; sample: string } | undefined {
  const host = hostAround(element);
  const prefixes =
    host && scope.holds(host)
      ? [`${scope.selectorOf(host)} >>> `]
      : [...scope.partsAround(element).map((part) => `${part} >> `), ''];
  for (const prefix of prefixes) {
    const select = prefix + field.select;
    const within = { ...field, select, ...(isAmongPeers && placeOf(element, select, scope)) };
    const sample = scope.read(within);
    if (typeof sample === 'string' && isWanted(sample)) return { field: within, sample };
  }
  return undefined;
}

const recursIn = (scope: ColumnScope, select: string, group: string): boolean => {
  const others = scope.findInOtherRows(select);
  return !others.length || others.some((nodes) => groupsOf(nodes).includes(group));
};

/** A label is not enough where it stands in two groups, or may do so on another page. */
function groupOf({ label, select, line }: Labelled, scope: ColumnScope): { name: string; field: FieldSpec } {
  const [group = ''] = groupsOf([line]);
  const groups = groupsOf(scope.find(select));
  // A heading that no other row has is this row's own title.
  if (!group || !groups.includes(group) || (scope !== PAGE_SCOPE && !recursIn(scope, select, group)))
    return { name: label, field: { select } };
  if (groups.every((other) => other === group))
    return { name: label, field: { select, ...(scope === PAGE_SCOPE && { usualGroup: group }) } };
  const title = nameAmong(group, groups);
  return { name: `${title} ${label}`, field: { select, group: title } };
}

function labelledColumn(element: Element, scope: ColumnScope): PickedColumn | undefined {
  for (const labelled of labelledAs(element).filter(scope.isLabel)) {
    const { value, line } = labelled;
    const { name, field } = groupOf(labelled, scope);
    const found = placed(field, line, scope, (read) => read === (value ?? read));
    if (found) return { name: asName(name), ...found };
  }
  return undefined;
}

function contactColumn(link: Element, scope: ColumnScope): PickedColumn | undefined {
  const field = contactField(link);
  const href = link.getAttribute('href') ?? '';
  const found = field && placed(field, link, scope, (read) => read === href, true);
  return found && { ...found, name: href.startsWith('tel') ? 'phone' : 'email', sample: href.split(/[:?]/)[1] ?? '' };
}

export function columnsOf(element: Element, scope: ColumnScope): PickedColumn[] {
  const column = (of: Element, name: string, sample: string, rest: FieldSpec = {}): PickedColumn => {
    const select = scope.selectorOf(of);
    const place = goesByPlace(of, select) && placeOf(of, select, scope);
    return { name, sample, field: { ...(select === ':scope' ? {} : { select }), ...place, ...rest } };
  };
  const button = [...lineage(element)].find((one) => scope.holds(one) && isButton(one));
  const isFileButton = button && scope.selectorOf(button) !== ':scope' && namesFile(button);
  if (isFileButton) return [column(button, 'file', `the file behind “${controlName(button)}”`, { type: 'file' })];
  const link = [...lineage(element)].find((one) => one.localName === 'a' && scope.holds(one));
  const text = textOf(element) || (element as HTMLInputElement).value || '';
  const labelled = text ? labelledColumn(element, scope) : undefined;
  // Its label tells one contact from another, so it goes first where the link shows its own address.
  const contact = link && contactColumn(link, scope);
  if (contact) return [labelled?.sample === contact.sample ? labelled : contact];

  const picture = text ? null : (pictureSource(element) ?? styledBackground(element));
  const isProse = scope.keepsLines && isBlock(element) && multilineOf(element).includes('\n');
  const lines: FieldSpec = isProse && (!labelled || labelled.sample === text) ? { type: 'multiline' } : {};
  const columns: PickedColumn[] = [];
  if (labelled) columns.push({ ...labelled, field: { ...labelled.field, ...lines } });
  else if (text) columns.push(column(element, nameOf(element, text), text, lines));
  if (picture) columns.push(column(element, 'picture', picture, { type: 'url' }));
  const target = link && linkTarget(link);
  if (!target) return columns;
  const byLabel: FieldSpec | undefined = labelled && { ...labelled.field, type: 'url' };
  const isLabelled = byLabel && scope.read(byLabel) === target;
  return [
    ...columns,
    isLabelled ? { name: 'link', sample: target, field: byLabel } : column(link, 'link', target, { type: 'url' }),
  ];
}

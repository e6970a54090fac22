import { groupBy, share } from '../../../core/measures';
import type { ColumnStyle, Slot } from '../../../model/reading/detected';
import { pictureSource } from '../../dom/address';
import { drawnElements, lineage, type RecordElements } from '../../dom/tree';
import { classesOf, isGenerated } from '../shared/class-names';
import { align, rivalsIn, type IsStale } from './align';
import { addCell, type Field, type Fields } from './field-values';
import {
  accessibleNumber,
  iconOf,
  itemFor,
  itemsIn,
  linkOf,
  shownElements,
  styledPicture,
  TEXT,
  type Item,
} from './items';
import { withLabels, withoutOwnLabel } from './labels';
import { checkLead, leadsDiffer, learnLeads, withLeadsAsLabels } from './lead-words';
import { hasFlowingText, isOneText, withOneBody } from './prose';
import { areTags, groupRepeats, type Run } from './repeats';
import { dealTwins, type Dealing } from './twins';

interface Reading {
  fields: Fields;
  isStale: IsStale;
  style: ColumnStyle;
  /** Without it, like siblings are read by their order alone. */
  dealing?: Dealing;
}

const classesUnder = (slot: Slot): string[] => [...slot.classes, ...slot.children.flatMap(classesUnder)];

/** One name that is absent is a field that these records lack. When most are, the site has renamed them. */
function staleness(layout: Slot, records: RecordElements[]): IsStale {
  const before = [...new Set(layout.children.flatMap(classesUnder))];
  if (!before.length) return () => false;
  const present = new Set(records.flat().flatMap((part) => [...drawnElements(part)].flatMap(classesOf)));
  const isGone = (name: string): boolean => !present.has(name);
  const generated = before.filter(isGenerated);
  const renamed = new Set(share(before, isGone) > 0.8 ? before : share(generated, isGone) > 0.8 ? generated : []);
  return (slot) => slot.classes.length > 0 && slot.classes.every((name) => renamed.has(name) && isGone(name));
}

function pictureOf(element: Element): string | null {
  const source = pictureSource(element) ?? styledPicture(element);
  return source?.startsWith('data:') ? null : source;
}

/** Where values go: the key of their field, and the name that the page gives it. */
type Place = Pick<Field, 'key' | 'given' | 'isLoose'>;

function readAddresses(row: number, elements: Element[], { key, given }: Place, fields: Fields): void {
  for (const kind of ['link', 'picture'] as const) {
    const read = kind === 'link' ? linkOf : pictureOf;
    const element = elements.find(read);
    const value = element && read(element);
    if (value) addCell(fields, { key: `${key}@${kind}`, kind, given, owner: key }, row, { value, element });
  }
}

function readWhole(items: Item[], place: Place, { fields, dealing }: Reading): void {
  for (const { row, text: value, element } of items) {
    const doubt = dealing?.unsure.has(element) && { isUnsure: true };
    if (value) addCell(fields, { ...place, kind: 'text' }, row, { value, element, ...doubt });
  }
  for (const { row, tag, element } of items)
    if (tag !== TEXT) readAddresses(row, shownElements(element), place, fields);
}

/** What an element without text tells: a number in its tooltip, or its icon's label. */
function readWordless({ row, tag, element }: Item, { key, given }: Place, fields: Fields): void {
  const figure = accessibleNumber(element);
  if (figure) return addCell(fields, { key: `${key}@figure`, kind: 'text', given }, row, { ...figure, element });
  const icon = key === '.' ? undefined : iconOf(element);
  const name = tag === 'input' ? /^[a-z_]+$/i.exec(element.getAttribute('name') ?? '')?.[0] : undefined;
  if (icon) addCell(fields, { key: `${key}@icon`, kind: 'text', given: given ?? name }, row, { ...icon, isIcon: true });
}

const filledIn = (runs: Run[]): number => runs.filter(([{ text }]) => text).length;

/** The lines, with the words that say what each item is. */
function labelled(found: Item[][], slot: Slot, { dealing, style }: Reading): Item[][] {
  if (slot.tag === 'run') return found;
  const labels = new Set(slot.children.flatMap((child) => child.label ?? []));
  const marked = withLabels(found, labels, !slot.children.length);
  if (!dealing) return marked;
  const lines = learnLeads(marked, slot);
  if (slot.rivalLeads && leadsDiffer(lines)) dealing.hasMoved = true;
  return style === 'tidy' ? withLeadsAsLabels(lines, slot) : lines;
}

function readChildren(slot: Slot, found: Item[][], { key, given }: Place, reading: Reading): void {
  const lines = labelled(found, slot, reading);
  const known = new Set(slot.children);
  const context = {
    isStale: reading.isStale,
    areRivals: rivalsIn(lines, reading.style),
    matchesBareText: reading.style === 'tidy',
  };
  const grouped =
    reading.style === 'tidy' ? groupRepeats(lines, slot) : lines.map((line) => line.map((one): Run => [one]));
  const slotOf = new Map<Run | undefined, Slot>();
  // The fullest records go first, so that the others have their places to choose from.
  for (const runs of grouped.toSorted((a, b) => b.length - a.length || filledIn(b) - filledIn(a))) {
    const leaders = runs.map(([item]) => item);
    align(leaders, slot, context).forEach((child, i) => slotOf.set(runs[i], child));
  }
  if (reading.dealing) dealTwins(slot, grouped, slotOf, reading.dealing);
  const placed = groupBy(grouped.flat(), (run) => slotOf.get(run));
  for (const child of slot.children) {
    const items = placed.get(child)?.flat();
    if (!items) continue;
    if (child.lead) checkLead(child, items, slot, !known.has(child));
    const isAlone = slot.children.length === 1;
    // An element's own text has the element's key, whether it is read whole or in parts.
    const ownKey = child.id === TEXT ? key : `${key}/${child.id}`;
    const place = { key: ownKey, given: child.label ?? (isAlone ? given : undefined) };
    if (child.tag === TEXT) readWhole(items, { ...place, isLoose: !isAlone }, reading);
    else readSlot(child, items, place, reading);
  }
}

const isBareText = (parts: Item[]): boolean => parts.length < 2 && parts.every(({ tag }) => tag === TEXT);

function readSlot(slot: Slot, items: Item[], place: Place, reading: Reading): void {
  const lines = slot.whole ? [] : items.map((item) => withoutOwnLabel(item, itemsIn(item)));
  const isPlain = slot.children.every((child) => child.id === TEXT);
  // Plain text may turn out to be prose on a later page, and keeps its key if so.
  if (isPlain && !slot.whole && !slot.listed && !slot.flows && !lines.every(isBareText)) {
    const filled = lines.map((parts) =>
      parts.filter((part) => part.text || part.element.firstElementChild || part.tag === 'img'),
    );
    if (place.key !== '.' && areTags(items, filled)) slot.listed = true;
    else if (isOneText(items, filled, reading.style)) slot.whole = true;
    else if (hasFlowingText(filled)) slot.flows = true;
  }
  const withCommas = (item: Item, i: number): Item => ({ ...item, text: lines[i]!.map(({ text }) => text).join(', ') });
  if (slot.whole || slot.listed) return readWhole(slot.whole ? items : items.map(withCommas), place, reading);
  readChildren(slot, slot.flows ? lines.map(withOneBody) : lines, place, reading);
  for (const item of items.filter(({ tag }) => tag !== TEXT)) {
    readAddresses(item.row, [item.element], place, reading.fields);
    if (!item.text) readWordless(item, place, reading.fields);
  }
}

/** Reads one element of each record, by the record's index, into fields whose keys begin with `key`. */
export function readPart(parts: Map<number, Element>, layout: Slot, key: string): Fields {
  const reading: Reading = { fields: new Map(), isStale: () => false, style: 'tidy' };
  const lines = [...parts].map(([row, element]) => itemsIn(itemFor(element, row)));
  readChildren(layout, lines, { key }, reading);
  return reading.fields;
}

/** Reads records of any build by merging them into one tree of slots. The layout grows to hold what is new. */
export function readTree(records: RecordElements[], layout: Slot, style: ColumnStyle, dealing?: Dealing): Fields {
  const reading: Reading = { fields: new Map(), isStale: staleness(layout, records), style, dealing };
  const { fields } = reading;
  const areRuns = records.some((record) => record.length > 1);
  if (areRuns && !layout.children.length && !layout.whole) layout.tag = 'run';
  const lines = records.map((record, row) => record.map((element) => itemFor(element, row)));
  const isFilled = (item: Item): unknown =>
    item.text || itemsIn(item).length || linkOf(item.element) || pictureOf(item.element);
  const filled = (items: Item[]): Item[] => items.filter(isFilled);
  if (areRuns || layout.tag === 'run') readChildren(layout, lines.map(filled), { key: '.' }, reading);
  else readSlot(layout, lines.flat(), { key: '.' }, reading);
  // A record that is only a picture gets its `alt` text as a caption.
  for (const [head, second] of lines) {
    const element = head && !head.text && !second && shownElements(head.element).find((at) => at.matches('img[alt]'));
    const value = element && element.getAttribute('alt')?.trim();
    if (value)
      addCell(fields, { key: '.@alt', kind: 'text', given: 'caption' }, head.row, { value, element, attr: 'alt' });
  }
  // A user's selector may pick the inside of a linked card.
  for (const [row, [head]] of records.entries())
    readAddresses(row, [...lineage(head)].slice(1, 4).filter(linkOf), { key: '..' }, fields);
  return fields;
}

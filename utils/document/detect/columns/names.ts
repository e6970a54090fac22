import { commonest, mean, sampleOf, share, sum } from '../../../core/measures';
import { wordsOf } from '../../../core/words';
import type { DetectedColumn } from '../../../model/reading/detected';
import { sortOf } from '../../../model/reading/value-kind';
import { textOf } from '../../dom/text';
import { drawnChildren, lineage, type RecordElements } from '../../dom/tree';
import { isHeaderStrip } from '../lists/non-records';
import { familiarNameIn, nameIn } from './class-words';
import { valuesOf, type Field } from './field-values';
import { leadingLabel } from './labels';

const LONG_TEXT = 80;

/** The elements that hold this value and little else, nearest first. */
function wrappersOf(element: Element, record: RecordElements): Element[] {
  const wrappers: Element[] = [];
  const length = element.textContent.trim().length;
  for (const at of lineage(element)) {
    if (record.length === 1 && at === record[0]) break;
    if (wrappers.length > 3 || at.textContent.trim().length > length * 1.2 + 12) break;
    wrappers.push(at);
    if (record.includes(at)) break;
  }
  return wrappers;
}

interface Clues {
  field: Field;
  values: string[];
  wrappers: Element[][];
}

const fromMarkup = ({ wrappers }: Clues, read: (element: Element) => string | undefined): string | undefined =>
  commonest(wrappers.map((elements) => elements.map(read).find(Boolean)));

/** An XML element's own name says as much. */
const byMicrodata = (clues: Clues): string | undefined =>
  fromMarkup(clues, (at) =>
    wordsOf(at.namespaceURI ? (at.getAttribute('itemprop')?.split(' ')[0] ?? '') : at.localName)
      .join(' ')
      .replace(/^url$/, '')
      .replace(/^headline$/, 'title'),
  );

const byClass = (clues: Clues, read: (token: string) => string | undefined): string | undefined =>
  fromMarkup(clues, (at) => [at.getAttribute('data-testid') ?? '', ...at.classList].map(read).find(Boolean));

function byValueKind({ values, wrappers }: Clues): string | undefined {
  if (share(wrappers, (elements) => elements.some((at) => at.localName === 'time')) > 0.5) return 'date';
  const kind = commonest(values.map(sortOf));
  const isStruck = share(wrappers, (elements) => elements.some((at) => at.matches('del, s, strike'))) > 0.5;
  return kind === 'price' && isStruck ? 'old price' : kind === 'text' ? undefined : kind;
}

const PROFILE = /\b(?:users?|members?|memberlist|profiles?|viewprofile|authors?|u)[/.=&]/i;

const isPerson = ({ wrappers }: Clues): boolean =>
  share(wrappers, (elements) =>
    elements.some(
      (at) =>
        at.matches('[class*=author i], [class*=user i], [rel=author]') || PROFILE.test(at.getAttribute('href') ?? ''),
    ),
  ) > 0.5;

function textName(clues: Clues): string {
  const labels = clues.values.map(leadingLabel);
  const label = labels.length > 1 && labels.every((at) => at === labels[0]) ? labels[0] : undefined;
  const kind = byValueKind(clues);
  const named = byClass(clues, familiarNameIn) ?? (kind ? undefined : byClass(clues, nameIn));
  const byKind = kind === 'number' || (kind && named?.includes(kind)) ? undefined : kind;
  const plain = mean(clues.values, (value) => value.length) > LONG_TEXT ? 'description' : 'text';
  const person = !kind && isPerson(clues) ? 'author' : undefined;
  return byMicrodata(clues) ?? label ?? byKind ?? byClass(clues, familiarNameIn) ?? person ?? named ?? kind ?? plain;
}

/** How much a text looks like what its record is called. */
function titleScore(clues: Clues, rowCount: number): number {
  const { field, values, wrappers } = clues;
  if (field.owner || field.given || field.cells.size * 2 < rowCount) return 0;
  if (share(values, (value) => sortOf(value) === 'text') < 0.5) return 0;
  const inside = (selector: string): number =>
    share(wrappers, (elements) => elements.some((at) => at.matches(selector)));
  const isLinked = share([...field.cells.values()], ({ element }) => element.closest('a[href]')) > 0.5;
  const evidence = sum(
    [2 * inside('h1, h2, h3, h4, h5, h6, dt, [role=heading]'), 1.5 * inside('[class*=title i]'), Number(isLinked)],
    Number,
  );
  const length = mean(values, (value) => value.length);
  return isPerson(clues) || length > 200
    ? 0
    : evidence * (new Set(values).size / values.length) * Math.min(1, length / 15 + 0.2);
}

/** In a table built of plain blocks, the header above a field. */
function stripHeaders(records: RecordElements[]): (field: Field) => string | undefined {
  const heads = records.map(([head]) => head);
  const [first] = heads;
  const strip = first?.previousElementSibling ?? first?.parentElement?.previousElementSibling;
  const headers = strip && isHeaderStrip(strip, heads) ? drawnChildren(strip).map((cell) => textOf(cell)) : [];
  return ({ cells }) => {
    const [firstCell] = cells;
    if (!firstCell) return undefined;
    const [row, { element }] = firstCell;
    return headers[drawnChildren(heads[row]!).findIndex((cell) => cell.contains(element))];
  };
}

function addressName(field: Field, ownerName: string | undefined, isFirst: boolean): string {
  if (field.given) return `${field.given} ${field.kind}`;
  if (isFirst) return field.kind;
  return ownerName && !/^(?:text|number)\b/.test(ownerName) ? `${ownerName} ${field.kind}` : field.kind;
}

/** Names the new fields, each unlike the known columns and the others. */
export function nameFields(fresh: Field[], known: DetectedColumn[], records: RecordElements[]): Map<string, string> {
  const names = new Map(known.map(({ key, name }) => [key, name]));
  const taken = new Set(known.map(({ name }) => name.toLowerCase()));
  const give = (field: Field, wanted: string): void => {
    const base = wanted.replace(/^[_\s]+/, '').slice(0, 150) || field.kind;
    let name = base;
    for (let n = 2; taken.has(name.toLowerCase()); n++) name = `${base} ${n}`;
    taken.add(name.toLowerCase());
    names.set(field.key, name);
  };
  const texts = fresh
    .filter((field) => field.kind === 'text')
    .map((field) => ({
      field,
      values: sampleOf(valuesOf(field), 20),
      wrappers: sampleOf([...field.cells], 5).map(([row, cell]) => wrappersOf(cell.element, records[row]!)),
    }));
  for (const { field } of texts) if (field.given) give(field, field.given);
  const headers = stripHeaders(records);
  for (const { field } of texts) {
    const header = names.has(field.key) ? undefined : headers(field);
    if (header) give(field, header);
  }
  const scores = texts.map((clues) => titleScore(clues, records.length));
  const title = known.length || Math.max(0, ...scores) < 0.3 ? undefined : texts[scores.indexOf(Math.max(...scores))];
  if (title && !names.has(title.field.key)) give(title.field, byMicrodata(title) ?? 'title');
  // The fullest column of a kind gets the plain name.
  for (const clues of texts.toSorted((a, b) => b.field.cells.size - a.field.cells.size)) {
    const owner = names.get(clues.field.owner ?? '');
    if (!names.has(clues.field.key)) give(clues.field, owner ? `${owner} link text` : textName(clues));
  }
  const belongsToTitle = ({ owner }: Field): number =>
    Number(title !== undefined && `${title.field.key}/`.startsWith(`${owner}/`));
  const addresses = fresh.filter((field) => field.kind !== 'text');
  for (const field of addresses.sort((a, b) => belongsToTitle(b) - belongsToTitle(a) || b.cells.size - a.cells.size)) {
    const ownerName = names.get(field.owner ?? '');
    const isFirst =
      !taken.has(field.kind) &&
      (field.kind === 'picture' || !ownerName || belongsToTitle(field) === 1 || addresses.length === 1);
    if (field.given && !ownerName && !taken.has(field.given.toLowerCase()) && field.kind === 'picture')
      give(field, field.given);
    else give(field, addressName(field, ownerName, isFirst));
  }
  return names;
}

// One field is one column, wherever the markup puts it: a sale price and a plain one, a linked name and a bare one.
import { commonest, sampleOf } from '../../../core/measures';
import { sortOf } from '../../../model/reading/value-kind';
import { lineage, type RecordElements } from '../../dom/tree';
import { valuesOf, type Cell, type Field } from '../fields/field-values';
import { familiarWordsIn } from './class-words';
import { isAside } from './set-aside';
import { firstCell, inRowOrder, placeOf, type Tidying } from './tidying';

export const OLD_PRICE_KEY = '@old-price';

const FORMER =
  /(?:^|[^a-z])(?:old|was|previous|before|strike|strikethrough|crossed|line-through|original|compare|msrp|rrp)(?![a-z])/;
// A price with one of these names is not what the record costs.
const OTHER_AMOUNT = /ship|deliver|tax|vat|sav(?:e|ing)|discount|fee|deposit|unit|month|total|balance|credit|debit/i;

const kindOf = (field: Field): string | undefined =>
  field.kind === 'text' ? commonest(sampleOf(valuesOf(field), 5).map(sortOf)) : field.kind;

function isStruck({ element, value }: Cell, record: RecordElements | undefined): boolean {
  if (sortOf(value) !== 'price') return false;
  for (const at of [...lineage(element)].slice(0, 4)) {
    // A wrapper with two amounts holds the current price too.
    if (record?.includes(at) || at.textContent.replace(/\D/g, '').length > value.replace(/\D/g, '').length + 1) break;
    const marks = `${at.getAttribute('class')} ${at.getAttribute('style')}`.replace(/([a-z])([A-Z])/g, '$1-$2');
    if (at.matches('del, s, strike') || FORMER.test(marks.toLowerCase())) return true;
  }
  return false;
}

/** Moves the prices that are struck out, and have another beside them, into one field. */
export function withOldPrices(fields: Field[], { records, selected }: Tidying): Field[] {
  const prices = fields.filter((field) => !field.isTabular && !isAside(field.key) && kindOf(field) === 'price');
  const old = new Map<number, Cell>();
  for (const row of prices.length > 1 ? records.keys() : []) {
    const cells = prices.flatMap((field) => field.cells.get(row) ?? []);
    const struck = cells.length > 1 ? cells.filter((cell) => isStruck(cell, records[row])) : [];
    if (struck[0] && struck.length < cells.length) old.set(row, struck[0]);
  }
  if (!old.size || selected.has(OLD_PRICE_KEY)) return fields;
  const rest = fields.map((field) =>
    prices.includes(field)
      ? { ...field, cells: new Map([...field.cells].filter(([y, cell]) => old.get(y) !== cell)) }
      : field,
  );
  const last = fields.findLastIndex((field) => prices.includes(field));
  const oldPrices: Field = { key: OLD_PRICE_KEY, kind: 'text', given: 'old price', cells: old };
  return rest.toSpliced(last + 1, 0, oldPrices).filter(({ cells }) => cells.size);
}

const parentOf = (field: { key: string }): string => placeOf(field).replace(/\/[^/]*$/, '');
const tagOf = (field: { key: string }): string | undefined => /\/([a-z\d#]+)[^/]*$/.exec(placeOf(field))?.[1];

const familiarName = (field: Field): string | undefined =>
  [...(firstCell(field)?.element.classList ?? [])].map(familiarWordsIn).find(Boolean);

const isOwnPrice = (field: Field): boolean =>
  kindOf(field) === 'price' && field.key !== OLD_PRICE_KEY && !OTHER_AMOUNT.test(`${field.given} ${field.key}`);

/** Whether two fields that no record has together are one field in two states. */
function areOneField(a: Field, b: Field, { records }: Tidying, hasOldPrices: boolean): boolean {
  if (kindOf(a) !== kindOf(b)) return false;
  const labelsAgree = a.given === b.given;
  if (isOwnPrice(a) && isOwnPrice(b)) return labelsAgree || hasOldPrices || !a.given || !b.given;
  const [nameA, nameB] = [familiarName(a), familiarName(b)];
  const namesAgree = labelsAgree && (!nameA || !nameB || nameA === nameB);
  const standAlike =
    parentOf(a) === parentOf(b) && tagOf(a) === tagOf(b) && a.key.includes('@') === b.key.includes('@');
  // Two rare fields miss each other by chance.
  const fillTogether = a.cells.size + b.cells.size >= records.length * 0.8;
  return namesAgree && standAlike && fillTogether;
}

/** Merges fields that stand in for each other. A value that meets another in its row keeps its own field. */
export function withFieldsMerged(fields: Field[], tidying: Tidying): Field[] {
  const { memory, known, knownKeys, selected } = tidying;
  const merged = (memory.merged ??= {});
  const result = new Map(fields.map((field) => [field.key, field]));
  const mayMerge = (field: Field): boolean => !field.isTabular && !isAside(field.key) && !selected.has(field.key);
  const hasOldPrices = result.has(OLD_PRICE_KEY);
  const absentPrice = known.find(({ key, name }) => name === 'price' && !result.has(key) && !selected.has(key));
  const targetFor = (field: Field): string | undefined => {
    const rows = [...field.cells.keys()];
    const fits = (other: Field): boolean =>
      other.key !== field.key &&
      mayMerge(other) &&
      !Object.hasOwn(merged, other.key) &&
      (knownKeys.has(other.key) || other.cells.size >= field.cells.size) &&
      !rows.some((row) => other.cells.has(row)) &&
      areOneField(field, other, tidying, hasOldPrices);
    return [...result.values()].find(fits)?.key ?? (isOwnPrice(field) ? absentPrice?.key : undefined);
  };
  for (const { key } of fields) {
    const field = result.get(key);
    const isDecided = Object.hasOwn(merged, key);
    const isTarget = knownKeys.has(key) || Object.values(merged).includes(key);
    if (!field || !mayMerge(field) || (isTarget && !isDecided)) continue;
    const target = isDecided
      ? merged[key]
      : field.cells.size < tidying.records.length || absentPrice
        ? targetFor(field)
        : undefined;
    if (!target || selected.has(target)) continue;
    merged[key] = target;
    const into = result.get(target) ?? { ...field, key: target, cells: new Map<number, Cell>() };
    const left = [...field.cells].filter(([row]) => into.cells.has(row));
    const given = into.given === field.given ? into.given : undefined;
    result.set(target, {
      ...into,
      given,
      cells: inRowOrder([...field.cells, ...into.cells].filter(([y, cell]) => (into.cells.get(y) ?? cell) === cell)),
    });
    if (left.length) result.set(key, { ...field, cells: new Map(left) });
    else result.delete(key);
  }
  return [...result.values()];
}

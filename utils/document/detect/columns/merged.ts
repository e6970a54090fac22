// One field is one column, wherever the markup puts it: a sale price and a plain one, a linked name and a bare one.
import { wordsOf } from '../../../core/words';
import { sortOf } from '../../../model/reading/value-kind';
import { lineage, type RecordElements } from '../../dom/tree';
import { sortIn, type Cell, type Field } from '../fields/field-values';
import { classesOf, isStable } from '../shared/class-names';
import { standsBeside } from '../shared/neighbours';
import { familiarWordsIn } from './class-words';
import { isAside } from './set-aside';
import { firstCell, inRowOrder, MIN_RECORDS_TO_COMPARE, placeOf, varietyOf, type Tidying } from './tidying';

export const OLD_PRICE_KEY = '@old-price';

const FORMER =
  /(?:^|[^a-z])(?:old|was|previous|before|strike|strikethrough|crossed|line-through|original|compare|msrp|rrp)(?![a-z])/;
// A price with one of these names is not what the record costs.
const OTHER_AMOUNT =
  /ship|deliver|postage|freight|\bbids?\b|refund|tax|vat|sav(?:e|ing)|discount|fee|deposit|unit|month|total|balance|credit|debit/i;
// A label with one of these words says no more than that its amount is the price.
const PRICE_LABEL = /pri[cxsjz]|preis|pre[cçz]|cena|цена|\b(?:now|sale|only)\b/i;

const kindOf = (field: Field): string | undefined => (field.kind === 'text' ? sortIn(field) : field.kind);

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
  const withoutOld = ({ cells }: Field): Field['cells'] =>
    new Map([...cells].filter(([y, cell]) => old.get(y) !== cell));
  const rest = fields.map((field) => (prices.includes(field) ? { ...field, cells: withoutOld(field) } : field));
  const last = fields.findLastIndex((field) => prices.includes(field));
  const oldPrices: Field = { key: OLD_PRICE_KEY, kind: 'text', given: 'old price', cells: old };
  return rest.toSpliced(last + 1, 0, oldPrices).filter(({ cells }) => cells.size);
}

const parentOf = (field: { key: string }): string => placeOf(field).replace(/\/[^/]*$/, '');
const tagOf = (field: { key: string }): string | undefined => /\/([a-z\d#]+)[^/]*$/.exec(placeOf(field))?.[1];

/** The end of a key, from its heading or else its last named element: what stays when the wrappers change. */
function endOf({ key }: Field): string | undefined {
  const fromHeading = /\/(h\d)[^/@]*((?:[/@].*)?)$/.exec(key);
  return fromHeading ? `${fromHeading[1]}${fromHeading[2]}` : /\/[a-z\d]+\.[^.]*$/.exec(key)?.[0];
}

/** Whether a field of one odd record, such as a featured post, is another field in other wrappers. */
const isRewrapped = (odd: Field, usual: Field): boolean =>
  odd.cells.size === 1 &&
  usual.cells.size >= MIN_RECORDS_TO_COMPARE &&
  odd.given === usual.given &&
  endOf(odd) !== undefined &&
  endOf(odd) === endOf(usual);

const familiarName = (field: Field): string | undefined =>
  [...(firstCell(field)?.element.classList ?? [])].map(familiarWordsIn).find(Boolean);

const isOwnPrice = (field: Field): boolean =>
  kindOf(field) === 'price' && field.key !== OLD_PRICE_KEY && !OTHER_AMOUNT.test(`${field.given} ${field.key}`);

/** Under a label such as "Rent", an amount is the price only where it replaces one that is struck out. */
const mayBePlainPrice = (field: Field, hasOldPrices: boolean): boolean =>
  isOwnPrice(field) && (hasOldPrices || !field.given || PRICE_LABEL.test(field.given));

/** Whether the markup names two texts apart, as `material` and `colour`. A state's class comes with one fixed text. */
function areNamedApart(a: Field, b: Field): boolean {
  const classesIn = (field: Field): string[] => [...(firstCell(field)?.element.classList ?? [])].filter(isStable);
  const [ofA, ofB] = [classesIn(a), classesIn(b)];
  const wordsOfA = new Set(ofA.flatMap(wordsOf));
  const shareWord = ofB.flatMap(wordsOf).some((word) => wordsOfA.has(word));
  const areStates = [a, b].every((field) => varietyOf(field) === 1);
  return ofA.length > 0 && ofB.length > 0 && !shareWord && !areStates;
}

function hasNeighbourLike(field: Field, other: Field): boolean {
  const like = firstCell(other)?.element;
  return like !== undefined && [...field.cells.values()].some(({ element }) => standsBeside(element, classesOf(like)));
}

/** Whether two fields that no record has together are one field in two states. */
function areOneField(a: Field, b: Field, { records }: Tidying, hasOldPrices: boolean): boolean {
  if (kindOf(a) !== kindOf(b)) return false;
  if (isRewrapped(a, b)) return true;
  const labelsAgree = a.given === b.given;
  if (isOwnPrice(a) && isOwnPrice(b)) return labelsAgree || [a, b].every((one) => mayBePlainPrice(one, hasOldPrices));
  if (isOwnPrice(a) || isOwnPrice(b) || areNamedApart(a, b)) return false;
  const [nameA, nameB] = [familiarName(a), familiarName(b)];
  const namesAgree = labelsAgree && (!nameA || !nameB || nameA === nameB);
  const standAlike =
    parentOf(a) === parentOf(b) && tagOf(a) === tagOf(b) && a.key.includes('@') === b.key.includes('@');
  // Two rare fields miss each other by chance.
  const fillTogether = a.cells.size + b.cells.size >= records.length * 0.8;
  return namesAgree && standAlike && fillTogether && !hasNeighbourLike(a, b) && !hasNeighbourLike(b, a);
}

/** Merges fields that stand in for each other. A value that meets another in its row keeps its own field. */
export function withFieldsMerged(fields: Field[], tidying: Tidying): Field[] {
  const { memory, known, knownKeys, selected } = tidying;
  const merged = (memory.merged ??= {});
  const result = new Map(fields.map((field) => [field.key, field]));
  const mayMerge = (field: Field): boolean =>
    !field.isTabular && !field.acts && !isAside(field.key) && !selected.has(field.key);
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
    const fitting = [...result.values()].find(fits);
    return (fitting ?? (mayBePlainPrice(field, hasOldPrices) ? absentPrice : undefined))?.key;
  };
  for (const { key } of fields) {
    const field = result.get(key);
    const isDecided = Object.hasOwn(merged, key);
    const isTarget = knownKeys.has(key) || Object.values(merged).includes(key);
    if (!field || !mayMerge(field) || (isTarget && !isDecided)) continue;
    const hasGaps = field.cells.size < tidying.records.length;
    const mayStandIn = !isDecided && (hasGaps || absentPrice !== undefined);
    const target = mayStandIn ? targetFor(field) : merged[key];
    if (!target || selected.has(target)) continue;
    merged[key] = target;
    const into = result.get(target) ?? { ...field, key: target, cells: new Map<number, Cell>() };
    const left = [...field.cells].filter(([row]) => into.cells.has(row));
    const given = into.given === field.given ? into.given : undefined;
    // Of two cells for one row, the later wins, which is the target's own.
    result.set(target, { ...into, given, cells: inRowOrder(new Map([...field.cells, ...into.cells])) });
    if (left.length) result.set(key, { ...field, cells: new Map(left) });
    else result.delete(key);
  }
  return [...result.values()];
}

import { parseUrl, siteOf } from '../../core/urls';
import { textCleaner } from '../recipe/clean';
import { columnReader, type ColumnReader } from '../convert/column';
import type { Form } from '../convert/forms';
import type { Batch } from '../reading/reading';
import { fieldsOf, isAddress, isFilled } from '../recipe/fields';
import type { FieldSpec, PageSpec } from '../recipe/schema';
import { TO_PRESS } from './press';
import type { StoredRecord, Value } from './types';
import { tallyKey, type Unsettled } from './unsettled';

export type Matcher = (field: string, pattern: string, texts: string[]) => Promise<(string | null)[]>;
type Origin = Pick<Batch, 'url' | 'language'>;

const textFrom = (value: Value): string => (typeof value === 'object' ? JSON.stringify(value) : String(value));

// In seconds or milliseconds, from 1973 on. A smaller number is more likely a count, or a day like 20260301.
const UNIX_TIME = /^(?:\d{9,10}(?:\.\d+)?|\d{12,13})$/;

const fromUnixTime = (time: number): string =>
  new Date(time < 1e10 ? Math.round(time * 1000) : time).toISOString().replace('.000Z', 'Z');

type Finished = StoredRecord & Required<Pick<StoredRecord, 'values'>>;

/** Undefined for a value that is ambiguous or will not convert. */
function convert(value: Value, field: FieldSpec, url: string, column?: ColumnReader, form?: Form): Value | undefined {
  if (value === TO_PRESS) return value;
  if (field.type === 'number' && typeof value === 'number') return value;
  if (field.type === 'date' && field.data && UNIX_TIME.test(textFrom(value))) return fromUnixTime(Number(value));
  if (column) return column.read(textFrom(value), form);
  if (isAddress(field)) return parseUrl(textFrom(value), url)?.href;
  return field.type ? textFrom(value) : value;
}

/** Converts one field in all of a page's records. `items` are its values in each. */
function convertField(records: Finished[], name: string, field: FieldSpec, items: Value[][], origin: Origin): void {
  const site = siteOf(origin.url);
  const texts = items.flat().filter((item) => typeof item === 'string');
  const column = columnReader(texts, field, origin.language);
  const [first] = records;
  if (first && column?.shown.length)
    (first.forms ??= []).push(...column.shown.map((form) => tallyKey(form, site, name)));
  records.forEach((record, i) => {
    const originals = items[i] ?? [];
    const isList = field.all || Array.isArray(record.values[name]);
    const readAs = (form?: Form): { value: Value; isFlagged: boolean } => {
      const converted = originals.map((item) => convert(item, field, origin.url, column, form));
      const values = originals.map((original, k) => converted[k] ?? original);
      return { value: isList ? values : (values[0] ?? null), isFlagged: converted.includes(undefined) };
    };
    const { value, isFlagged } = readAs();
    record.values[name] = value;
    if (isFlagged) (record.warnings ??= []).push(name);
    if (!column || column.shown.length === 1) return;
    const readings = column.forms.map((form) => ({ form, ...readAs(form) }));
    const differ = new Set(readings.map((one) => JSON.stringify(one.value))).size > 1;
    if (!differ || readings.some((one) => one.isFlagged)) return;
    const guess = originals.some((item) => column.isGuess(textFrom(item))) ? 'guessed' : 'plain';
    (record.unsettled ??= {})[name] = {
      site,
      doubt: isFlagged ? 'flagged' : guess,
      readings: Object.fromEntries(readings.map((one) => [one.form, one.value])),
    } satisfies Unsettled;
  });
}

const isReshaped = ({ all, type, pattern, clean }: FieldSpec): boolean => Boolean(all || type || pattern || clean);

/** A field's values in each record, one by one. A JSON list that the field does not reshape stays one value. */
function itemsOf(value: Value | undefined, field: FieldSpec): Value[] {
  if (value === null || value === undefined) return [];
  return Array.isArray(value) && isReshaped(field) ? value.filter(isFilled) : [value];
}

async function applyPattern(name: string, pattern: string, items: Value[][], match: Matcher): Promise<Value[][]> {
  const texts = items.flat().map(textFrom);
  const matches = texts.length ? await match(name, pattern, texts) : [];
  let at = 0;
  return items.map(({ length }) => matches.slice(at, (at += length)).filter(isFilled));
}

function cleaned(items: Value[][], { clean: steps }: FieldSpec): Value[][] {
  if (!steps) return items;
  const clean = textCleaner(steps);
  return items.map((values) => values.map((one) => (one === TO_PRESS ? one : clean(textFrom(one)))).filter(isFilled));
}

/** Turns what was read into what is stored: patterns, then clean-up, then types, then required fields. */
export async function finishRecords(
  batch: Origin & Pick<Batch, 'records'>,
  page: PageSpec,
  match: Matcher,
): Promise<StoredRecord[]> {
  const fields = fieldsOf(page);
  const records = batch.records.map(({ id, values, warnings, groups }): Finished => ({
    id,
    ...(groups && { groups }),
    ...(warnings && { warnings: [...warnings] }),
    values: { ...values } as Record<string, Value>,
  }));
  for (const [name, field] of fields) {
    if (!isReshaped(field)) continue;
    const read = records.map(({ values }) => itemsOf(values[name], field));
    const items = field.pattern ? await applyPattern(name, field.pattern, read, match) : read;
    convertField(records, name, field, cleaned(items, field), batch);
  }
  const required = fields.filter(([, field]) => field.required);
  return records.map((record) =>
    required.every(([name]) => isFilled(record.values[name])) ? record : { id: record.id },
  );
}

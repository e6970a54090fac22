import { parseUrl } from '../../core/urls';
import { toDate } from '../convert/date';
import { toNumber } from '../convert/number';
import type { Batch } from '../reading/reading';
import { fieldsOf, isAddress, isFilled } from '../recipe/fields';
import type { FieldSpec, PageSpec } from '../recipe/schema';
import type { StoredRecord, Value } from './types';

export type Matcher = (field: string, pattern: string, texts: string[]) => Promise<(string | null)[]>;
type Origin = Pick<Batch, 'url' | 'language'>;

const textFrom = (value: Value): string => (typeof value === 'object' ? JSON.stringify(value) : String(value));

/** Undefined for a value that is ambiguous or will not convert. */
function convert(value: Value, field: FieldSpec, { url, language }: Origin): Value | undefined {
  if (field.type === 'number') return typeof value === 'number' ? value : toNumber(textFrom(value), language);
  if (field.type === 'date') return toDate(textFrom(value), language);
  if (isAddress(field)) return parseUrl(textFrom(value), url)?.href;
  return field.type ? textFrom(value) : value;
}

/** A field's values in each record, one by one. A JSON list that the field does not reshape stays one value. */
function itemsOf(value: Value | undefined, field: FieldSpec): Value[] {
  if (value === null || value === undefined) return [];
  return Array.isArray(value) && (field.all || field.type || field.pattern) ? value.filter(isFilled) : [value];
}

async function applyPattern(name: string, pattern: string, items: Value[][], match: Matcher): Promise<Value[][]> {
  const texts = items.flat().map(textFrom);
  const matches = texts.length ? await match(name, pattern, texts) : [];
  let at = 0;
  return items.map(({ length }) => matches.slice(at, (at += length)).filter(isFilled));
}

/** Turns what was read into what is stored: patterns, then types, then required fields. */
export async function finishRecords(
  batch: Origin & Pick<Batch, 'records'>,
  page: PageSpec,
  match: Matcher,
): Promise<StoredRecord[]> {
  const fields = fieldsOf(page);
  const records = batch.records.map(({ id, values }): StoredRecord & Required<Pick<StoredRecord, 'values'>> => ({
    id,
    values: { ...values } as Record<string, Value>,
  }));
  for (const [name, field] of fields) {
    if (!field.pattern && !field.type && !field.all) continue;
    const read = records.map(({ values }) => itemsOf(values[name], field));
    const items = field.pattern ? await applyPattern(name, field.pattern, read, match) : read;
    records.forEach((record, i) => {
      const originals = items[i] ?? [];
      const converted = originals.map((item) => convert(item, field, batch));
      const values = originals.map((original, k) => converted[k] ?? original);
      if (converted.includes(undefined)) (record.warnings ??= []).push(name);
      record.values[name] = field.all || Array.isArray(record.values[name]) ? values : (values[0] ?? null);
    });
  }
  const required = fields.filter(([, field]) => field.required);
  return records.map((record) =>
    required.every(([name]) => isFilled(record.values[name])) ? record : { id: record.id },
  );
}

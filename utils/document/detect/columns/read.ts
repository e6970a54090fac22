import type { ColumnMemory, DetectedColumn } from '../../../model/reading/detected';
import type { RecordElements } from '../../dom/tree';
import { mergeDuplicateFields } from './duplicate-fields';
import type { Field } from './field-values';
import { nameFields } from './names';
import { withoutNoise } from './noise';
import { readTable } from './read-table';
import { readTree } from './read-tree';

export interface Reading {
  columns: DetectedColumn[];
  /** Those of the columns that these records have. */
  fields: Field[];
}

function memoryOf(known: DetectedColumn[]): ColumnMemory {
  const memory = known.find((column) => column.memory)?.memory;
  return memory
    ? (JSON.parse(JSON.stringify(memory)) as ColumnMemory)
    : { layout: { id: '.', tag: 'record', classes: [], children: [] }, omitted: {} };
}

export function readFields(records: RecordElements[], known: DetectedColumn[], nearHeadersOnly = false): Reading {
  if (!records.length) return { columns: known, fields: [] };
  const memory = memoryOf(known);
  const wasTable = known.length ? known.some(({ key }) => !key.startsWith('.')) : undefined;
  const table = readTable(records, wasTable, nearHeadersOnly);
  const all = table ? [...table.values()] : mergeDuplicateFields(readTree(records, memory.layout), known);
  const knownKeys = new Set(known.map(({ key }) => key));
  const fields = withoutNoise(all, knownKeys, records.length, memory.omitted);
  const fresh = fields.filter(({ key }) => !knownKeys.has(key));
  const names = nameFields(fresh, known, records);
  const columns = [
    ...known.map(({ memory: _memory, ...column }) => column),
    ...fresh.map(({ key, kind }) => ({ key, name: names.get(key) ?? kind, kind })),
  ].map((column, i) => (i ? column : { ...column, memory }));
  return { columns, fields };
}

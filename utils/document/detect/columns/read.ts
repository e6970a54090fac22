import type { ColumnMemory, DetectedColumn } from '../../../model/reading/detected';
import type { RecordElements } from '../../dom/tree';
import { mergeDuplicateFields } from './duplicate-fields';
import type { Field } from './field-values';
import { GROUP_KEY, groupField } from './group-headings';
import { withIconColumns } from './icon-columns';
import { nameFields } from './names';
import { withoutNoise } from './noise';
import { readTable } from './read-table';
import { readTree } from './read-tree';
import { readTurned } from './read-turned';
import { withFieldsSetAside } from './set-aside';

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

/** The new columns. Each keeps the name that earlier releases gave it, or else remembers that name. */
function newColumns(fresh: Field[], known: DetectedColumn[], records: RecordElements[]): DetectedColumn[] {
  const columnsOf = (fields: Field[], before: DetectedColumn[]): DetectedColumn[] => {
    const names = nameFields(fields, before, records);
    return fields.map(({ key, kind }) => ({ key, name: names.get(key) ?? kind, kind }));
  };
  const isLate = (field: Field): boolean => Boolean(field.isAddition && !field.isTabular);
  const early = columnsOf(
    fresh.filter((field) => !isLate(field)),
    known,
  );
  const columns = new Map(
    [...early, ...columnsOf(fresh.filter(isLate), [...known, ...early])].map((one) => [one.key, one]),
  );
  const old = fresh
    .filter(({ isAddition }) => !isAddition)
    .map((field) => ({ ...field, given: field.formerGiven ?? field.given }));
  for (const { key, name } of fresh.some(({ isTabular }) => isTabular) ? columnsOf(old, known) : []) {
    const column = columns.get(key);
    if (column && column.name !== name) column.formerName = name;
  }
  return fresh.flatMap(({ key }) => columns.get(key) ?? []);
}

export function readFields(records: RecordElements[], known: DetectedColumn[], asReleased = false): Reading {
  if (!records.length) return { columns: known, fields: [] };
  const memory = memoryOf(known);
  const wasTable = known.length ? known.some(({ key }) => !key.startsWith('.') && key !== GROUP_KEY) : undefined;
  const table = readTurned(records) ?? readTable(records, wasTable, asReleased);
  const own = table ? [...table.values()] : mergeDuplicateFields(readTree(records, memory.layout, asReleased), known);
  const knownKeys = new Set(known.map(({ key }) => key));
  const all = [
    ...withFieldsSetAside(withIconColumns(own, knownKeys), records, knownKeys),
    ...groupField(records, knownKeys.has(GROUP_KEY)),
  ];
  const fields = withoutNoise(all, knownKeys, records.length, memory.omitted);
  const fresh = fields.filter(({ key }) => !knownKeys.has(key));
  const columns = [...known.map(({ memory: _memory, ...column }) => column), ...newColumns(fresh, known, records)].map(
    (column, i) => (i ? column : { ...column, memory }),
  );
  return { columns, fields };
}

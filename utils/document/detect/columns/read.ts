import type { ColumnMemory, ColumnStyle, DetectedColumn } from '../../../model/reading/detected';
import type { RecordElements } from '../../dom/tree';
import { mergeDuplicateFields } from '../fields/duplicate-fields';
import type { Field } from '../fields/field-values';
import { GROUP_KEY, groupField } from '../fields/group-headings';
import { lineFields } from '../fields/line-fields';
import { readTable, readTurned } from '../fields/read-table';
import { readTree } from '../fields/read-tree';
import type { Dealing } from '../fields/twins';
import { withIconColumns } from './icon-columns';
import { withNamesKept } from './kept-names';
import { withoutNoise } from './noise';
import { plainColumns } from './plain-names';
import { withFieldsSetAside } from './set-aside';
import { tidy } from './tidy';
import type { Reading, Tidying } from './tidying';

export interface ReadOptions {
  style?: ColumnStyle;
  /** The keys of columns that a recipe reads by a selector. Nothing is joined or merged into them. */
  selected?: string[];
}

function memoryOf(known: DetectedColumn[]): ColumnMemory {
  const memory = known.find((column) => column.memory)?.memory;
  return memory
    ? (JSON.parse(JSON.stringify(memory)) as ColumnMemory)
    : { layout: { id: '.', tag: 'record', classes: [], children: [] }, omitted: {} };
}

function plainReading(all: Field[], tidying: Tidying): Reading {
  const fields = withoutNoise(all, tidying);
  const fresh = fields.filter(({ key }) => !tidying.knownKeys.has(key));
  return { columns: [...tidying.known, ...plainColumns(fresh, tidying.known, tidying.records)], fields };
}

function readOnce(
  records: RecordElements[],
  known: DetectedColumn[],
  options: ReadOptions,
  dealing?: Dealing,
): Reading {
  const { style = 'tidy', selected } = options;
  const memory = memoryOf(known);
  const wasTable = known.length ? known.some(({ key }) => /^(?:\[|cell|row)/.test(key)) : undefined;
  const table = readTurned(records) ?? readTable(records, wasTable, style, memory);
  const own = table
    ? [...table.values()]
    : mergeDuplicateFields(readTree(records, memory.layout, style, dealing), known);
  const knownKeys = new Set(known.map(({ key }) => key));
  const all = [
    ...withFieldsSetAside(withIconColumns(own, knownKeys), records, knownKeys),
    ...lineFields(records),
    ...groupField(records, knownKeys.has(GROUP_KEY)),
  ];
  const tidying = { records, known, knownKeys, memory, isTable: Boolean(table), selected: new Set(selected) };
  const { columns, fields } = style === 'tidy' ? tidy(all, tidying) : plainReading(all, tidying);
  return { fields, columns: columns.map(({ memory: _memory, ...column }, i) => (i ? column : { ...column, memory })) };
}

export function readFields(records: RecordElements[], known: DetectedColumn[], options: ReadOptions = {}): Reading {
  if (!records.length) return { columns: known, fields: [] };
  const dealing: Dealing = { hasMoved: false, unsure: new Set() };
  const reading = readOnce(records, known, options, dealing);
  if (known.length || !dealing.hasMoved) return reading;
  return { ...reading, columns: withNamesKept(reading, readOnce(records, known, options)) };
}

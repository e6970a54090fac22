import type { Cell, Field } from '../fields/field-values';
import { constantOf, type Tidying } from './tidying';

/** Ends the key of a field that holds what did not fit in another. */
const FURTHER = '+';
/** Ends the key of a field that holds a list of links. */
export const ALL = '*';

export const isOverflow = ({ key }: { key: string }): boolean => key.endsWith(FURTHER) || key.endsWith(ALL);

const mapCells = (field: Field, change: (cell: Cell) => Cell): Field => ({
  ...field,
  cells: new Map([...field.cells].map(([row, cell]) => [row, change(cell)])),
});

function listOf(values: string[]): string {
  const bare = values.map((value) => value.replace(/\s*[,;]$/, '') || value);
  if (new Set(bare).size === 1) return bare[0] ?? '';
  return bare.join(bare.some((value) => value.includes(',')) ? '; ' : ', ');
}

/**
 * Repeated texts share their cell, as do the links of tags and authors. A picture, or a link that most records have
 * one of, stays one address, and the further ones get a field.
 */
export function withRepeatsJoined(fields: Field[], { selected, knownKeys }: Tidying): Field[] {
  return fields.flatMap((field) => {
    const others = ({ value, more = [] }: Cell): string[] => more.filter((other) => other !== value);
    const repeated = [...field.cells].filter(([, cell]) => others(cell).length);
    const joined = (): Field =>
      mapCells(field, (cell) => ({ ...cell, value: listOf([cell.value, ...(cell.more ?? [])]) }));
    const isOftenRepeated = repeated.length > 2 && repeated.length * 3 >= field.cells.size;
    const isLinkList =
      field.kind === 'link' && !knownKeys.has(field.key) && (isOftenRepeated || knownKeys.has(field.key + ALL));
    if (isLinkList) return { ...joined(), key: field.key + ALL, kind: 'text' as const, given: undefined };
    if (!repeated.length) return field;
    if (field.kind === 'text' && !selected.has(field.key)) return joined();
    const cells = new Map(repeated.map(([row, cell]) => [row, { ...cell, value: listOf(others(cell)) }]));
    return [field, { key: field.key + FURTHER, kind: 'text' as const, cells, owner: field.key }];
  });
}

/** "Weight: 2 kg" under the name "Weight" is "2 kg". */
export const withoutLabels = (fields: Field[]): Field[] =>
  fields.map((field) => {
    const { given, kind, isTabular } = field;
    if (!given || kind !== 'text' || isTabular) return field;
    return mapCells(field, (cell) => {
      const rest = cell.value.startsWith(given) ? /^\s*[:：]\s*(\S.*)$/s.exec(cell.value.slice(given.length)) : null;
      return rest?.[1] ? { ...cell, value: rest[1] } : cell;
    });
  });

/** Whether a field holds only the marks between values. */
export const isSeparator = (field: Field): boolean =>
  field.kind === 'text' && !field.given && /^[\s,;:|｜·•/\\()[\]»«›‹<>….，、]+$/.test(constantOf(field) ?? '');

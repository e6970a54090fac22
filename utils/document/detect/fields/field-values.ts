import { commonest, sampleOf } from '../../../core/measures';
import type { DetectedColumn } from '../../../model/reading/detected';
import { sortOf, type ValueKind } from '../../../model/reading/value-kind';

export interface Cell {
  value: string;
  /** The element that the value was read from. */
  element: Element;
  /** Set when the value is an attribute's. */
  attr?: string;
  /** The value is the label of an icon. */
  isIcon?: boolean;
  /** The value is Yes or No, from a tick box or from an icon's name. */
  isTick?: boolean;
  /** The value may be another field's. */
  isUnsure?: boolean;
  /** The record's further values of this field. */
  more?: string[];
}

/** A column's cells, before it is named or judged to be noise. */
export interface Field {
  key: string;
  kind: DetectedColumn['kind'];
  /** By the index of the record. */
  cells: Map<number, Cell>;
  /** The name that the page gives it: a header or a label. */
  given?: string;
  /** The header of the table's column that it is a lesser part of. */
  header?: string;
  /** That header, or the given one, without its filter and hints, if it has any. Empty if it has nothing else. */
  clearHeader?: string;
  /** A table's column, which is kept whatever it holds. */
  isTabular?: boolean;
  /** Its column's header holds a tick box, which selects all rows. */
  isUnderBox?: boolean;
  /** The key of the text that a link or a picture belongs to. */
  owner?: string;
  /** Text that stands loose between other parts. */
  isLoose?: boolean;
  /** The header with its text for screen readers, by which earlier releases named it. */
  formerGiven?: string;
  /** Earlier releases had no such field, so it must not take the name of one that they had. */
  isAddition?: boolean;
  /** It keeps its name even if it equals another field. */
  isNeverCopy?: boolean;
  /** Its links act on their records, so it shares no column with other fields. */
  acts?: boolean;
}

export type Fields = Map<string, Field>;

export function addCell(fields: Fields, field: Omit<Field, 'cells'>, row: number, cell: Cell): void {
  const known = fields.get(field.key);
  const first = known?.cells.get(row);
  if (first) (first.more ??= []).push(cell.value);
  else if (known) known.cells.set(row, cell);
  else fields.set(field.key, { ...field, cells: new Map([[row, cell]]) });
}

export const elementsOf = (field: Field): Element[] => [...field.cells.values()].map((cell) => cell.element);
export const valuesOf = (field: Field): string[] => [...field.cells.values()].map((cell) => cell.value);

export const isCopyOf = (field: Field, other: Field): boolean =>
  [...field.cells].every(([row, { value }]) => other.cells.get(row)?.value === value);

export const sortIn = (field: Field): ValueKind | undefined => commonest(sampleOf(valuesOf(field), 5).map(sortOf));

import { isAddress } from '../recipe/fields';
import type { FieldSpec } from '../recipe/schema';
import type { DetectedColumn } from './detected';
import { groupKey, isGroupColumn } from './groups';

/** The column that a field asks for, by today's name or by that of an earlier release. */
export function columnFor(field: FieldSpec, columns: readonly DetectedColumn[]): DetectedColumn | undefined {
  const { column, usualGroup } = field;
  if (!column) return undefined;
  const current = columns.find(({ name }) => name === column);
  if (usualGroup) return columns.find(({ key }) => key === groupKey(usualGroup, column)) ?? current;
  const former = columns.find(({ formerName }) => formerName === column);
  if (former && isGroupColumn(former)) return former;
  // An icon's picture used to have the name that its label has now.
  return current?.kind === 'text' && isAddress(field) ? (former ?? current) : (current ?? former);
}

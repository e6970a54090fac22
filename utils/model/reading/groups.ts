// One label may stand in two groups of a page, as "City" does under "Billing" and "Shipping". A page with only one
// group does not show that, so its record notes the group, and the value moves once any page has shown both.
import { detectedKey } from '../recipe/fields';
import type { DetectedColumn } from './detected';

/** By the key that a value is stored under, the ids of the groups that it stood in. */
export type GroupNotes = Record<string, string[]>;

/** Between the titles of a group inside a group. */
export const GROUP_JOINT = ' > ';

/** The key of a label's column in one group. */
export const groupKey = (group: string, label: string): string => `${group}\n${label}`;

/** `label` may also be the selector of a picked value. */
export const groupId = (group: string, label: string): string => detectedKey(groupKey(group, label));

export const isGroupColumn = ({ key }: DetectedColumn): boolean => key.includes('\n');

export const labelOf = ({ key }: DetectedColumn): string => key.slice(key.indexOf('\n') + 1);

/** The names that a group may go by: each of its titles, or all. */
export const namesOfGroup = (group: string): string[] => [
  ...group.split(GROUP_JOINT),
  group.replaceAll(GROUP_JOINT, ' '),
];

/** The titles that tell a group from the others. */
export function nameAmong(group: string, groups: string[]): string {
  const titles = group.split(GROUP_JOINT);
  const others = groups.flatMap((other) => (other === group ? [] : other.split(GROUP_JOINT)));
  return titles.findLast((title) => !others.includes(title)) ?? titles.join(' ');
}

const MAX_NOTED_GROUPS = 12;

/** A column with the groups that it has in any of these readings. */
export function withAllGroups(column: DetectedColumn, readings: (readonly DetectedColumn[])[]): DetectedColumn {
  const same = readings.flatMap((columns) => columns.find(({ key }) => key === column.key) ?? []);
  if (!same.some(({ groups }) => groups)) return column;
  const groups = [...new Set(same.flatMap((one) => one.groups ?? ''))];
  return { ...column, groups: groups.includes('') || groups.length > MAX_NOTED_GROUPS ? [''] : groups };
}

/** Whether every value of a label's plain column has moved to the column of its group. */
export const isEmptied = ({ key, groups }: DetectedColumn, split: readonly string[] = []): boolean =>
  Boolean(groups?.every((group) => split.includes(groupId(group, key))));

/** The key under which a record holds a column's value. Undefined if that has moved to another group's column. */
export function keyInRecord(
  { key, group }: { key: string; group?: string },
  notes: GroupNotes | undefined,
  split: readonly string[] | undefined,
): string | undefined {
  if (!notes || !split) return key;
  const noted = Object.hasOwn(notes, key) ? notes[key] : undefined;
  if (group && noted?.includes(group)) return key;
  const holder = group && Object.keys(notes).find((one) => notes[one]!.includes(group));
  return holder || (noted?.every((id) => split.includes(id)) ? undefined : key);
}

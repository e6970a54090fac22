// Names follow from values, so moving a value to its right column may rename others. Recipes know the names from before.
import { commonest } from '../../../core/measures';
import { freeName } from '../../../core/words';
import type { DetectedColumn } from '../../../model/reading/detected';
import { isVague } from '../../../model/reading/former-names';
import type { Field } from '../fields/field-values';
import type { Reading } from './tidying';

const namesOf = ({ name, formerName }: DetectedColumn): string[] => (formerName ? [name, formerName] : [name]);

/** The key of the field that now has most of a field's values. */
function heirOf(before: Field, fields: Field[]): string | undefined {
  const candidates = fields.toSorted((a, b) => Number(b.key === before.key) - Number(a.key === before.key));
  const holders = [...before.cells].flatMap(
    ([row, { value }]) => candidates.find(({ cells }) => cells.get(row)?.value === value)?.key ?? [],
  );
  return holders.includes(before.key) ? before.key : commonest(holders);
}

/** The columns under names that go on meaning the same values. `unmoved` is the reading with no value moved. */
export function withNamesKept({ columns, fields }: Reading, unmoved: Reading): DetectedColumn[] {
  const inherited = new Map(columns.map(({ key }): [string, string[]] => [key, []]));
  const heirs = new Map(unmoved.fields.map((field) => [field.key, heirOf(field, fields) ?? field.key]));
  const hasStayed = ({ key }: DetectedColumn): boolean => heirs.get(key) === key;
  for (const before of unmoved.columns.toSorted((a, b) => Number(hasStayed(b)) - Number(hasStayed(a))))
    inherited.get(heirs.get(before.key) ?? before.key)?.push(...namesOf(before));
  const taken = new Set(unmoved.columns.flatMap(namesOf));
  return columns.map(({ formerName: _formerName, ...column }) => {
    // A column has room for two names.
    const names = inherited.get(column.key)!.slice(0, 2);
    const isLabel = fields.some(({ key, given }) => key === column.key && given === column.name);
    const hasRoom = names.length < 2 || (isLabel && names.every(isVague));
    const fits = names.includes(column.name) || (hasRoom && !taken.has(column.name));
    const name = fits ? column.name : (names[0] ?? freeName(column.name.replace(/ \d+$/, ''), (one) => taken.has(one)));
    const formerName = names.find((one) => one !== name);
    taken.add(name);
    return { ...column, name, ...(formerName && { formerName }) };
  });
}

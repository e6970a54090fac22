// The kinds of input, and the placeholders that each of them fills.
import { dayMeant, isDay } from './days';
import type { DateWindows, Input, InputRow, Recipe } from './schema';

export const isSecretInput = (input: Input | undefined): input is { secret: true } =>
  input !== undefined && 'secret' in input;

export const isDateWindows = (input: Input | undefined): input is DateWindows => input !== undefined && 'from' in input;

/** A list of objects, which gives one search for each. */
export const isPaired = (input: Input | undefined): input is InputRow[] =>
  Array.isArray(input) && typeof input[0] === 'object';

/** The name of the input that fills a placeholder: `place` for `{place.town}`. A name may itself hold a dot. */
export function inputNameOf({ inputs = {} }: Pick<Recipe, 'inputs'>, placeholder: string): string {
  if (Object.hasOwn(inputs, placeholder)) return placeholder;
  return Object.keys(inputs).find((name) => placeholder.startsWith(`${name}.`)) ?? placeholder;
}

export const columnsOfPaired = (rows: InputRow[]): string[] => [...new Set(rows.flatMap((row) => Object.keys(row)))];

/** The names under which rows show the inputs that led to them. Secrets are never part of a row. */
export const listedInputs = ({ inputs = {} }: Pick<Recipe, 'inputs'>): string[] =>
  Object.entries(inputs).flatMap(([name, input]) => {
    if (isSecretInput(input)) return [];
    const members = isDateWindows(input) ? ['start', 'end'] : isPaired(input) ? columnsOfPaired(input) : undefined;
    return members?.map((member) => `${name}.${member}`) ?? [name];
  });

/** What one entry of a list puts in place of its input's placeholders. */
export const valuesOfEntry = (name: string, entry: InputRow | InputRow[string] | undefined): Record<string, string> =>
  typeof entry === 'object'
    ? Object.fromEntries(Object.entries(entry).map(([key, value]) => [`${name}.${key}`, String(value)]))
    : { [name]: String(entry) };

/** The first days of those windows that begin at a relative date, and so leave a day behind each day. */
export const movingFirstDays = ({ inputs = {} }: Pick<Recipe, 'inputs'>, today: string): string[] =>
  Object.values(inputs)
    .filter(isDateWindows)
    .flatMap(({ from }) => (isDay(from) ? [] : (dayMeant(from, today) ?? [])));

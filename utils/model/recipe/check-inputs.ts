import { quoted } from '../input/table';
import { faultOfFormat } from './day-format';
import { columnsOfPaired, inputNameOf, isDateWindows, isPaired, isSecretInput } from './inputs';
import type { Input, Recipe } from './schema';
import type { Path, Problem } from './shape-errors';
import { didYouMean } from './spelling';
import { membersUsed } from './starts';
import { faultOfWindows, windowMember } from './windows';

/** Why an input cannot fill `{name}`, or with a `member` `{name.member}`. */
function faultOfUse(name: string, input: Input, member?: string): string | undefined {
  const written = member === undefined ? `{${name}}` : `{${name}.${member}}`;
  if (isDateWindows(input)) {
    const meant = windowMember(member ?? '');
    if (!meant) return `${written} is not one of a window's days; write {${name}.start} or {${name}.end}`;
    return meant.format && faultOfFormat(meant.format, false);
  }
  if (isPaired(input)) {
    const columns = columnsOfPaired(input);
    if (member === undefined) return `${written} has several values; name one, as in {${name}.${columns[0] ?? 'name'}}`;
    const hint = didYouMean(member, columns) || `; they have ${columns.join(', ') || 'nothing'}`;
    return columns.includes(member) ? undefined : `the rows of "${name}" have no ${quoted(member)}${hint}`;
  }
  const awaitsValues = Array.isArray(input) && !input.length;
  return member === undefined || awaitsValues ? undefined : `${written} needs "${name}" to be a table or date windows`;
}

export function* checkPlaceholder(
  recipe: Recipe,
  written: string,
  path: Path,
  mayBeSecret = false,
): Generator<Problem> {
  const known = Object.keys(recipe.inputs ?? {});
  const name = inputNameOf(recipe, written);
  if (!known.includes(name)) {
    const hint =
      didYouMean(name.split('.')[0]!, known) || '; add it to inputs, or write {{ and }} for the braces themselves';
    const isRange = /^-?\w+(?:\.{2,}|-)-?\d/.test(name);
    const cause = isRange ? `{${name}} is not a range such as {1..30}` : `{${name}} is not an input${hint}`;
    return yield { path, cause };
  }
  const input = recipe.inputs![name]!;
  const cause = faultOfUse(name, input, name === written ? undefined : written.slice(name.length + 1));
  if (cause) yield { path, cause };
  else if (!mayBeSecret && isSecretInput(input))
    yield { path, cause: `{${name}} is secret, so it may be used only in the text of a step` };
}

/** `today` adds what depends on the day of the run. */
export function* checkInputs(recipe: Recipe, today?: string): Generator<Problem> {
  for (const [name, input] of Object.entries(recipe.inputs ?? {})) {
    const members = membersUsed(recipe, name);
    const fault = isDateWindows(input) && faultOfWindows(input, today, members.length ? members : undefined);
    if (fault) yield { path: ['inputs', name, fault.key], cause: fault.cause };
    if (!Array.isArray(input)) continue;
    const odd = input.findIndex((entry) => (typeof entry === 'object') !== isPaired(input));
    if (odd >= 0) yield { path: ['inputs', name, odd], cause: 'a list holds either values or objects, not both' };
    if (odd >= 0 || !isPaired(input)) continue;
    const needed = columnsOfPaired(input).filter((column) => members.includes(column));
    for (const [i, row] of input.entries()) {
      const lacking = needed.find((column) => !Object.hasOwn(row, column));
      if (lacking) yield { path: ['inputs', name, i], cause: `it has no ${quoted(lacking)}, for {${name}.${lacking}}` };
    }
  }
}

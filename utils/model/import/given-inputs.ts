// Puts the inputs that a command gives into a recipe, which has not been validated yet.
import { InputError } from '../../core/errors';
import { isObject } from '../input/json';
import type { InputRow } from '../recipe/schema';
import { namesIn } from '../recipe/template';
import { windowMember } from '../recipe/windows';

export interface GivenInputs {
  /** By an input's name, or by a part of it such as `period.from` or `place.town`. */
  inputs?: Record<string, string[]>;
  /** `read` gets the columns that the recipe uses, if it takes that input for a table. */
  inputFiles?: { name: string; read: (columns: string[]) => (string | InputRow)[] }[];
}

type Data = Record<string, unknown>;

const WINDOW_KEYS = new Map([
  ...['from', 'to', 'every', 'format', 'language', 'excludes'].map((key) => [key, key] as const),
  ['start', 'from'],
  ['end', 'to'],
]);

function placeholdersIn(value: unknown): string[] {
  if (typeof value === 'string') return value.includes('{') ? namesIn(value) : [];
  return value && typeof value === 'object' ? Object.values(value).flatMap(placeholdersIn) : [];
}

function withWindowPart(own: unknown, name: string, part: string | undefined, values: string[]): Data {
  const [value = '', second] = values;
  const key = WINDOW_KEYS.get(part ?? '');
  if (second !== undefined || (part !== undefined && !key))
    throw new InputError(`"${name}" is date windows: give ${name}.from, .to, .every, .format or .excludes, each once`);
  const [from, to = from] = value.split(/\s*\.\.\s*/);
  return { ...(isObject(own) && own), ...(key ? { [key]: value } : { from, to }) };
}

/** The recipe's inputs with the given ones in their place, and the names of those. */
export function withGivenInputs(data: Data, own: Data, given: GivenInputs): { inputs: Data; names: string[] } {
  if (!Object.keys(given.inputs ?? {}).length && !given.inputFiles?.length) return { inputs: own, names: [] };
  const written = placeholdersIn([data.start, data.groups, data.pages, data.login]);
  const ownInput = (name: string): unknown => (Object.hasOwn(own, name) ? own[name] : undefined);
  const membersOf = (name: string): string[] =>
    [...new Set(written)]
      .filter((one) => one.startsWith(`${name}.`) && !Object.hasOwn(own, one))
      .map((one) => one.slice(name.length + 1));
  const takesWindows = (name: string): boolean => {
    const [input, members] = [ownInput(name), membersOf(name)];
    return input ? isObject(input) : members.length > 0 && members.every(windowMember);
  };
  const changed = new Map<string, unknown>();
  const listOf = (name: string): unknown[] => [changed.get(name) ?? []].flat();
  const checkNotSecret = (name: string): void => {
    const input = ownInput(name);
    // Its values would become a plain list, which is stored with the run.
    if (isObject(input) && 'secret' in input)
      throw new InputError(`the input "${name}" is secret: it is asked for at each run, and takes no list of values`);
  };
  for (const [key, values] of Object.entries(given.inputs ?? {})) {
    const [, stem = '', rest] = /^([^.]+)\.(.+)$/.exec(key) ?? [];
    const isPart = !Object.hasOwn(own, key) && (Object.hasOwn(own, stem) || membersOf(stem).length > 0);
    const [name, part] = isPart ? [stem, rest] : [key];
    checkNotSecret(name);
    if (takesWindows(name)) changed.set(name, withWindowPart(changed.get(name) ?? ownInput(name), name, part, values));
    else if (part === undefined) changed.set(name, values);
    else {
      const rows = listOf(name) as InputRow[];
      changed.set(
        name,
        Object.assign(
          rows,
          values.map((value, i) => ({ ...rows[i], [part]: value })),
        ),
      );
    }
  }
  for (const { name, read } of given.inputFiles ?? []) {
    checkNotSecret(name);
    changed.set(name, listOf(name).concat(read(membersOf(name))));
  }
  return { inputs: { ...own, ...Object.fromEntries(changed) }, names: [...changed.keys()] };
}

import { formatCount } from '../../core/words';
import type { z } from '../../core/zod';
import { isObject } from '../input/json';
import { closest, didYouMean } from './spelling';

export type Path = PropertyKey[];

export interface Problem {
  path: Path;
  cause: string;
}

type Issue = z.core.$ZodIssue;

const KINDS: Record<string, string> = {
  string: 'text in quotes',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list in [ ]',
  object: 'an object in { }',
  record: 'an object in { }',
};

/** `pages[0].fields["unit price"]` */
export const pathText = (path: Path): string =>
  path
    .map((key) =>
      typeof key === 'string' && /^[\p{L}_$][\p{L}\d_$-]*$/u.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`,
    )
    .join('')
    .replace(/^\./, '');

const either = (choices: string[]): string =>
  new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(new Set(choices));

const kindOf = (value: unknown): string =>
  value === null || typeof value === 'boolean' ? String(value) : KINDS[Array.isArray(value) ? 'array' : typeof value]!;

const valueAt = (data: unknown, path: Path): unknown =>
  path.reduce((value, key) => (value as Record<PropertyKey, unknown> | undefined)?.[key], data);

/** Zod's issue for an unknown key lacks the known ones, so they travel in its message. */
const listKnownKeys: z.core.$ZodErrorMap = (issue) =>
  issue.code === 'unrecognized_keys' ? Object.keys((issue.inst as z.ZodObject).shape).join(' ') : undefined;

/** What would have been accepted, if the issue is that the value as a whole is of the wrong kind. */
function wanted(issue: Issue): string[] {
  if (issue.code === 'invalid_type') return [KINDS[issue.expected] ?? issue.expected];
  if (issue.code === 'invalid_value') return issue.values.map((value) => JSON.stringify(value));
  if (issue.code !== 'invalid_union') return [];
  const branches = issue.errors.map(wantedBy);
  return branches.every((branch) => branch.length) ? branches.flat() : [];
}

const wantedBy = (branch: Issue[]): string[] => branch.filter(({ path }) => !path.length).flatMap(wanted);

/** The branch of a union that the user meant is the one that knows, or nearly knows, the most of their keys. */
function distance(branch: Issue[]): number {
  const unknown = branch.flatMap((issue) =>
    issue.code === 'unrecognized_keys'
      ? issue.keys.map((key) => (closest(key, issue.message.split(' ')) ? 5 : 10))
      : [],
  );
  return unknown.reduce((sum: number, cost) => sum + cost, 0);
}

function inUnion(branches: Issue[][], path: Path, data: unknown): Problem[] {
  const near = branches.filter((branch) => !wantedBy(branch).length).sort((a, b) => distance(a) - distance(b));
  const [best = [], second] = near;
  const isTie = second && distance(best) === distance(second) && isObject(valueAt(data, path));
  if (!isTie) return explain(best, path, data);
  const tied = near.filter((branch) => distance(branch) === distance(best));
  const keys = tied.flatMap((branch) => branch.flatMap((issue) => issue.path.slice(0, 1).map(String)).slice(0, 1));
  return [{ path, cause: keys.length ? `needs the key ${either(keys)}` : 'holds keys that do not go together' }];
}

function causeOf(issue: Issue, value: unknown): string {
  const choices = wanted(issue);
  if (choices.length && value === undefined) return `missing; expected ${either(choices)}`;
  if (choices.length) {
    const words = choices.filter((choice) => choice.startsWith('"'));
    if (typeof value !== 'string' || !words.length) return `expected ${either(choices)}, not ${kindOf(value)}`;
    return `expected ${either(choices)}${didYouMean(
      value,
      words.map((word) => word.slice(1, -1)),
    )}`;
  }
  const unit = typeof value === 'string' ? ' characters' : Array.isArray(value) ? ' entries' : '';
  if (issue.code === 'too_small') return unit ? 'must not be empty' : `must be at least ${issue.minimum}`;
  if (issue.code === 'too_big') return `the limit is ${formatCount(Number(issue.maximum))}${unit}`;
  return issue.code === 'invalid_key' ? 'a name has 1 to 200 characters' : issue.message;
}

function explain(issues: Issue[], base: Path, data: unknown): Problem[] {
  const meant = new Set<string>();
  const misspelt = issues.flatMap((issue) => {
    if (issue.code !== 'unrecognized_keys') return [];
    const known = issue.message.split(' ');
    return issue.keys.map((key) => {
      const hint = didYouMean(key, known);
      const intended = closest(key, known);
      if (intended) meant.add(pathText([...issue.path, intended]));
      const others = `; the keys here are ${known.filter((one) => one !== '$schema').join(', ')}`;
      return { path: [...base, ...issue.path, key], cause: `unknown key${hint || others}` };
    });
  });
  const rest = issues.flatMap((issue) => {
    const path = [...base, ...issue.path];
    const value = valueAt(data, path);
    if (issue.code === 'unrecognized_keys' || (value === undefined && meant.has(pathText(issue.path)))) return [];
    const inner = issue.code === 'invalid_union' && !wanted(issue).length ? inUnion(issue.errors, path, data) : [];
    return inner.length ? inner : [{ path, cause: causeOf(issue, value) }];
  });
  return [...misspelt, ...rest];
}

/** The data in the schema's type, or what is wrong with its shape, in a user's words. */
export function checkShape<T>(schema: z.ZodType<T>, data: unknown): { value?: T; problems: Problem[] } {
  const result = schema.safeParse(data, { error: listKnownKeys });
  return { value: result.data, problems: explain(result.error?.issues ?? [], [], data) };
}

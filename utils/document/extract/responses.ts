import { hash } from '../../core/hash';
import type { RawRecord } from '../../model/reading/reading';

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

/** Follows a dotted path. A name applied to a list is applied to each of its items. */
export function atPath(value: unknown, path: string | undefined): unknown {
  if (isObject(value) && path && Object.hasOwn(value, path)) return value[path];
  const names = (path ?? '')
    .replace(/\[(\d+)\]/g, '.$1')
    .split('.')
    .filter(Boolean);
  const member = (from: unknown, name: string): unknown => {
    if (Array.isArray(from) && !/^\d+$/.test(name)) return from.flatMap((item) => member(item, name) ?? []);
    return isObject(from) && Object.hasOwn(from, name) ? from[name] : undefined;
  };
  return names.reduce(member, value);
}

/** Ids too long for a double would be rounded, so they stay text. */
export function parseResponse(json: string): unknown {
  const keepDigits = (_key: string, value: unknown, context?: { source?: string }): unknown => {
    const source = context?.source ?? '';
    const wasRounded = typeof value === 'number' && !Number.isSafeInteger(value) && /^-?\d+$/.test(source);
    return wasRounded ? source : value;
  };
  try {
    return JSON.parse(json.replace(/^\)\]\}',?/, ''), /\d{16}/.test(json) ? keepDigits : undefined);
  } catch {
    return undefined;
  }
}

/** Every plain value in an item, by its dotted path. */
export function flatten(value: unknown, path = ''): [string, unknown][] {
  if (!isObject(value) || Array.isArray(value)) return [[path || 'value', value]];
  return Object.entries(value).flatMap(([name, member]) => flatten(member, path ? `${path}.${name}` : name));
}

/** Used instead of a path to select the longest list of objects anywhere in the response. */
export const LONGEST_LIST = Symbol('the longest list');
export type ItemsPath = string | undefined | typeof LONGEST_LIST;

function longestList(value: unknown): unknown[] {
  if (Array.isArray(value)) return value.some(isObject) ? value : [];
  const lists = isObject(value) ? Object.values(value).map(longestList) : [];
  return lists.reduce((best, list) => (list.length > best.length ? list : best), []);
}

/** The items that an response holds at `path`, or undefined if it is an response of another kind. */
export function itemsOf(response: unknown, path: ItemsPath): unknown[] | undefined {
  const found = path === LONGEST_LIST ? longestList(response) : atPath(response, path);
  return Array.isArray(found) ? found : isObject(found) ? [found] : undefined;
}

export const responseRecord = (item: unknown, values: Record<string, unknown>): RawRecord => ({
  id: hash(JSON.stringify(item) ?? ''),
  values,
});

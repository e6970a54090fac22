import { InputError } from '../../core/errors';

export interface Range {
  from: number;
  step: number;
  count: number;
  /** Padded with zeros to this many characters. */
  width: number;
}

export type Part = { text: string } | { input: string } | { range: Range };

const TOKEN = /\{\{|\}\}|\{([^{}]*)\}|[{}]/g;
const RANGE = /^(-?\d+)\.\.(-?\d+)(?:\.\.(-?\d+))?$/;

function rangeOf([, first = '', last = '', by]: RegExpExecArray): Range {
  const from = Number(first);
  const to = Number(last);
  if (!Number.isSafeInteger(from) || !Number.isSafeInteger(to))
    throw new InputError('a range may have 15 digits at most');
  const size = Math.abs(Number(by ?? 1)) || 1;
  const width = [first, last].some((bound) => /^-?0\d/.test(bound)) ? Math.max(first.length, last.length) : 0;
  return { from, step: to < from ? -size : size, count: Math.floor(Math.abs(to - from) / size) + 1, width };
}

export function rangeValue({ from, step, width }: Range, index: number): string {
  const value = from + step * index;
  return value < 0 ? `-${String(-value).padStart(width - 1, '0')}` : String(value).padStart(width, '0');
}

/** Splits an address into text, `{input}` and `{1..30}`. */
export function parseTemplate(template: string): Part[] {
  const parts: Part[] = [];
  let at = 0;
  for (const { 0: token, 1: inside, index } of template.matchAll(TOKEN)) {
    parts.push({ text: template.slice(at, index) });
    at = index + token.length;
    if (token.length === 1) throw new InputError(`a lone "${token}"; write "${token}${token}" for the brace itself`);
    const range = inside === undefined ? null : RANGE.exec(inside);
    parts.push(
      inside === undefined ? { text: token.charAt(0) } : range ? { range: rangeOf(range) } : { input: inside },
    );
  }
  return [...parts, { text: template.slice(at) }];
}

/** Text that stands for itself in a template. */
export const literal = (text: string): string => text.replace(/[{}]/g, '$&$&');

/** The names in `{name}` form in a step's text or selector, where other braces are plain text. */
export const namesIn = (text: string): string[] => [...text.matchAll(TOKEN)].flatMap(([, name]) => name ?? []);

export function fillIn(text: string, values: Record<string, string>): string {
  return text.replace(TOKEN, (token, name?: string) =>
    name === undefined ? token.charAt(0) : Object.hasOwn(values, name) ? values[name]! : token,
  );
}

import { hash } from '../hash';

const DATA_TYPES = /json|template|html|plain/i;
const TOKEN =
  /((?:querySelector(?:All)?|getElements?By\w+|\$)\(\s*(?:"[^"]*"|'[^']*'))|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\b\d[\w.]*|\b(?:true|false|null)\b|\b\w+\s*:|[\s[\]{},:-]+/g;

/** A script without its embedded data. What it looks elements up by is code, though it is a string. */
export const codeOf = (script: string): string =>
  script.replace(TOKEN, (_, lookup?: string) => lookup?.replace(/\d+/g, '') ?? '');

const withoutNumbers = (text: string): string => text.replace(/\d+/g, '');

// The same script comes with every page, and can be long.
const digests = new Map<string, string>();
const MOST_DIGESTS = 200;

function digestOf(script: string): string {
  if (digests.size > MOST_DIGESTS) digests.clear();
  if (!digests.has(script)) digests.set(script, hash(codeOf(script)));
  return digests.get(script)!;
}

const ACTIVE = 'script, style, link[rel~="stylesheet"], meta[http-equiv="refresh" i], [onload], [onerror], [onscroll]';

function activeMark(element: Element): string | undefined {
  const address = (element.getAttribute('src') ?? element.getAttribute('href'))?.replace(/[?#].*/s, '');
  switch (element.localName) {
    case 'script':
      if (DATA_TYPES.test(element.getAttribute('type') ?? '')) return undefined;
      return `script ${address ?? digestOf(element.textContent)}`;
    case 'style':
      return `style ${hash(withoutNumbers(element.textContent))}`;
    case 'link':
      return `style ${address}`;
    default:
      return `script ${codeOf(['onload', 'onerror', 'onscroll'].map((name) => element.getAttribute(name)).join())}`;
  }
}

/**
 * All that could make a page read differently once rendered: its code, its styles, and the class names in its records,
 * by which a style could hide a part of them.
 */
export function marksOf(doc: Document, records: Element[]): string[] {
  const marks = new Set<string>();
  for (const element of doc.querySelectorAll(ACTIVE)) {
    const mark = activeMark(element);
    if (mark) marks.add(mark);
  }
  const lists = new Set<string>();
  for (const record of records) {
    lists.add(record.getAttribute('class') ?? '');
    for (const element of record.querySelectorAll('[class]')) lists.add(element.getAttribute('class')!);
  }
  for (const list of lists) for (const name of withoutNumbers(list).split(/\s+/)) marks.add(`.${name}`);
  return [...marks];
}

export const isScriptMark = (mark: string): boolean => mark.startsWith('script');

import { hash } from '../../core/hash';
import { isScriptMark } from '../../model/reading/parsed-page';
import { dataShape } from './data-shape';

const DATA_TYPES = /json|template|html|plain/i;
const TOKEN =
  /((?:querySelector(?:All)?|getElements?By\w+|\$)\(\s*(?:"[^"]*"|'[^']*'))|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\b\d[\w.]*|\b(?:true|false|null)\b|\b\w+\s*:|[\s[\]{},:-]+/g;

/** A script without its embedded data. Selector strings are kept, since they decide what the script does. */
const codeOf = (script: string): string =>
  script.replace(TOKEN, (_, lookup?: string) => lookup?.replace(/\d+/g, '') ?? '');

const withoutNumbers = (text: string): string => text.replace(/\d+/g, '');

// The same script comes with every page, and can be long.
const MAX_CACHED_SCRIPTS = 200;
// A script with more paths than this is known by all of them together.
const MAX_DATA_MARKS = 500;

function cached<T>(compute: (script: string) => T): (script: string) => T {
  const results = new Map<string, T>();
  return (script) => {
    if (results.size > MAX_CACHED_SCRIPTS) results.clear();
    const result = results.get(script) ?? compute(script);
    results.set(script, result);
    return result;
  };
}

const digestOf = cached((script) => hash(codeOf(script)));

const shapeOf = cached((script) => {
  const paths = [...dataShape(script)];
  return paths.length > MAX_DATA_MARKS ? [hash(paths.sort().join())] : paths.map((path) => hash(path));
});

/** A mark for each path in the data of a JSON block or an inline script, which names the block too. */
function dataMarks(script: Element): string[] {
  const type = script.getAttribute('type') ?? '';
  const isJson = /json/i.test(type);
  if (!isJson && DATA_TYPES.test(type)) return [];
  const block = isJson ? hash(`${type} ${withoutNumbers(script.id)}`) : digestOf(script.textContent);
  return shapeOf(script.textContent).map((path) => `data ${block} ${path}`);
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
    case 'meta':
      return `script refresh ${element.getAttribute('content')?.replace(/=.*/s, '')}`;
    default:
      return `script ${codeOf(['onload', 'onerror', 'onscroll'].map((name) => element.getAttribute(name)).join())}`;
  }
}

/** A style sheet reaches an element without a class by its tag, most often under its parent. */
function classlessMarks(record: Element): string[] {
  // A whole page has too many pairs of tags for the next to have no new one.
  const isPage = record.localName === 'html';
  return [...record.querySelectorAll(':not([class])')].map(({ localName, parentElement: parent }) => {
    if (isPage || !parent) return `<${localName}`;
    const column = (parent as Partial<HTMLTableCellElement>).cellIndex ?? '';
    return `<${parent.localName}${column} ${withoutNumbers(parent.classList[0] ?? '')} ${localName}`;
  });
}

/**
 * All that could make a page read differently once rendered: its code, the shape of the data that the code may use,
 * its styles, and the class names and other markup in its records, by which a style could hide a part of them.
 */
export function marksOf(doc: Document, records: Element[]): string[] {
  const marks = new Set<string>();
  for (const element of doc.querySelectorAll(ACTIVE)) {
    const mark = activeMark(element);
    if (mark) marks.add(mark);
  }
  const embedded = [...marks].some(isScriptMark) ? doc.querySelectorAll('script:not([src])') : [];
  for (const mark of [...embedded].flatMap(dataMarks)) marks.add(mark);
  const lists = new Set<string>();
  for (const record of records) {
    lists.add(record.getAttribute('class') ?? '');
    for (const element of record.querySelectorAll('[class]')) lists.add(element.getAttribute('class') ?? '');
  }
  if ([...marks].some((mark) => mark.startsWith('style'))) {
    for (const mark of records.flatMap(classlessMarks)) marks.add(mark);
  }
  for (const list of lists) for (const name of withoutNumbers(list).split(/\s+/)) marks.add(`.${name}`);
  return [...marks];
}

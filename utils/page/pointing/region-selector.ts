import { wordsOf } from '../../core/words';
import { stableSelectors, tagOf } from '../../document/detect/shared/css';
import { selectorFor, selectorsWithin } from '../../document/detect/shared/selectors';
import { selectInRecord } from '../../document/dom/select';
import { textOf } from '../../document/dom/text';
import { isElement, isHidden, lineage } from '../../document/dom/tree';
import { namedValuesIn, type Region } from '../../document/extract/region';

const POSITION = /:(?:nth|last)-of-type(?:\(\d+\))?/g;
const NAMES = /[#.][\w\\-]+|="[^"]*"/g;

/** Whether a selector names a number, or a word of this row such as its status, which other rows will not have. */
function isRowSpecific(selector: string, rowWords: Set<string>, allowsIds: boolean): boolean {
  if (selector.startsWith('label:')) return false;
  return (selector.match(NAMES) ?? []).some((name) => {
    const isId = name.startsWith('#');
    const isNumbered = /\d/.test(name) && !name.startsWith('.');
    return (isId && !allowsIds) || isNumbered || wordsOf(name).some((word) => rowWords.has(word.toLowerCase()));
  });
}

/** A pane may keep a part for each row, so paths start at this row's part before they start at the pane. */
function candidatesIn({ scope, own }: Region, element: Element): string[] {
  const around = [...lineage(element)];
  const root = around.find((one) => scope.includes(one));
  const part = around.find((one) => own.includes(one));
  const fromRoot = root ? selectorsWithin(element, [root]) : [];
  const named = stableSelectors(element);
  if (!part || part === root) return [...named, ...fromRoot];
  const fromPart = [...stableSelectors(part), tagOf(part)].flatMap((anchor) =>
    selectorsWithin(element, [part]).map((selector) => selector.replace(/^:scope/, anchor)),
  );
  return [...named, ...fromPart, ...fromRoot];
}

function findsInRegion(region: Region, element: Element, select: string): boolean {
  const read = (within: Region, selector: string): unknown =>
    namedValuesIn(within, { name: 'opened', fields: { html: { select: selector, type: 'html' }, text: selector } })
      .values;
  const alone: Region = { kind: 'dialog', scope: [element], own: [element], fresh: [] };
  const isMatch = selectInRecord(region.scope, select).includes(element);
  return isMatch && JSON.stringify(read(region, select)) === JSON.stringify(read(alone, ':scope'));
}

function findsOnPage(element: Element, select: string): boolean {
  const found = selectInRecord([document.documentElement], select);
  return found.find((node) => !isElement(node) || !isHidden(node)) === element;
}

/** A selector for a value in what one row opened, which is to find the same value for every row. */
export function selectorInOpened(element: Element, region: Region | 'page', rowText: string): string {
  const isPage = region === 'page';
  const ownText = textOf(element);
  const rowWords = new Set(wordsOf(`${rowText} ${ownText.length < 40 ? ownText : ''}`.toLowerCase()));
  const onPage = (): string[] =>
    selectorsWithin(element, [document.body]).map((selector) => selector.replace(/^:scope/, 'body'));
  const candidates = isPage ? [selectorFor(element), ...onPage()] : candidatesIn(region, element);
  const working = candidates.filter((one) =>
    isPage ? findsOnPage(element, one) : findsInRegion(region, element, one),
  );
  // Each row's expansion stands in the one document, so an id there is that row's own.
  const allowsIds = isPage || region.kind !== 'row';
  const general = working.filter((one) => !isRowSpecific(one, rowWords, allowsIds));
  const byLabel = general.find((one) => one.startsWith('label:'));
  const byName = general.find((one) => !one.match(POSITION));
  return byLabel ?? byName ?? general[0] ?? working[0] ?? candidates.at(-1) ?? tagOf(element);
}

import { groupBy } from '../../core/measures';
import { linkTarget } from '../../document/dom/address';
import { textOf } from '../../document/dom/text';
import { drawnElements, isHidden, type RecordElements } from '../../document/dom/tree';
import { labelOf, needsConfirmation } from '../../document/extract/press-targets';
import type { PageResult } from '../../model/messages/page-calls';
import { sharedSelector } from './shared-selector';

const CONTROLS = 'button, a, [role=button], [onclick], span[class*=more i]';
const EXPANDS =
  /^[\s.…(+]*(?:(?:read|show|see|view) (?:more|all|full\b.*)|more|expand|continue reading|mehr(?: \p{L}+)?|weiterlesen|(?:voir|lire|afficher) (?:plus|la suite)|(?:ver|leer|ler|mostrar) m(?:á|ai)s|leggi (?:tutto|di più)|lees meer|ещё|читать далее|展开|更多|続きを読む|もっと見る|더\s?보기)\P{L}*$/iu;
const ELLIPSIS = /(?:…|\.{3})\W*$/;

/** A link to another page, or a menu, shows no more of the text here. */
function expandsInPlace(element: Element): boolean {
  if (!element.matches(CONTROLS) || element.matches('[aria-haspopup], [aria-expanded=true]')) return false;
  const staysHere = !linkTarget(element) || element.getAttribute('href')?.startsWith('#');
  return Boolean(staysHere) && EXPANDS.test(labelOf(element)) && !isHidden(element) && !needsConfirmation(element);
}

const isClipped = (element: Element): boolean =>
  element.scrollHeight > element.clientHeight + 2 && /hidden|clip/.test(getComputedStyle(element).overflowY);

function expanderIn(record: RecordElements): Element | undefined {
  const elements = record.flatMap((part) => [...drawnElements(part)]);
  const control = elements.find(expandsInPlace);
  if (!control) return undefined;
  const label = labelOf(control);
  const endsInEllipsis = (element: Element): boolean => ELLIPSIS.test(textOf(element).replace(label, ''));
  const isCutOff = /^(?:…|\.{3})/.test(label) || elements.some((one) => endsInEllipsis(one) || isClipped(one));
  return isCutOff ? control : undefined;
}

/** The controls that stand beside texts which are cut off, such as "Read more". */
export function findCutOff(records: RecordElements[]): PageResult<'preview'>['cutOff'] {
  const expanders = records.flatMap((record) => expanderIn(record) ?? []);
  const [commonest] = [...groupBy(expanders, labelOf)].sort(([, a], [, b]) => b.length - a.length);
  if (!commonest) return undefined;
  const [label, besideCutTexts] = commonest;
  // A row may have the control though its text is whole.
  const isAlike = (element: Element): boolean => expandsInPlace(element) && labelOf(element) === label;
  const alike = records.flat().flatMap((part) => [...drawnElements(part)].filter(isAlike));
  const select = sharedSelector(besideCutTexts) ?? sharedSelector(alike);
  return select ? { select, count: besideCutTexts.length, label } : undefined;
}

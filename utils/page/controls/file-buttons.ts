import { selectorWithin } from '../../document/detect/shared/selectors';
import { drawnElements, isHidden, type RecordElements } from '../../document/dom/tree';
import { nameOf } from '../../document/extract/control-names';
import { isButton, namesFile } from '../../document/extract/file-buttons';
import { needsConfirmation, pressTargets } from '../../document/extract/press-targets';
import type { PageResult } from '../../model/messages/page-calls';

const MAX_ROWS_SEARCHED = 20;
const MAX_ROWS_COMPARED = 200;
const MAX_LABEL_LENGTH = 40;
const NAMING_ATTRIBUTES = ['aria-label', 'title', 'value', 'alt'];

const bringsFile = (one: Element, record: RecordElements): boolean =>
  !record.includes(one) && isButton(one) && namesFile(one) && !needsConfirmation(one, record);

const fileButtonsIn = (record: RecordElements): Element[] =>
  record.flatMap((part) => [...drawnElements(part)]).filter((one) => bringsFile(one, record));

/** The words before any that has a digit, which is the row's own. */
const stemOf = (name: string): string => name.replace(/\s*\S*[\d"].*/s, '');

/** An XPath that finds a button by what it says. */
function pathByName(button: Element): string | undefined {
  const words = button.textContent.replace(/[ \t\r\n]+/g, ' ').trim();
  const sources = NAMING_ATTRIBUTES.map((name): [string, string] => [`@${name}`, button.getAttribute(name) ?? '']);
  const named = [['normalize-space()', words] as const, ...sources].find(([, name]) => /\p{L}/u.test(stemOf(name)));
  if (!named) return undefined;
  const [source, name] = named;
  const test = stemOf(name) === name ? `${source}="${name}"` : `starts-with(${source},"${stemOf(name)}")`;
  return `//${button.localName}[${test}]`;
}

/** As `selectorWithin`. But a file's button is found by its name where its place would find a neighbour, or miss it. */
export function controlSelector(element: Element, record: RecordElements, records: RecordElements[]): string {
  const byPlace = selectorWithin(element, record, records);
  if (!bringsFile(element, record)) return byPlace;
  const rows = records.slice(0, MAX_ROWS_COMPARED);
  const stem = stemOf(nameOf(element));
  const alike = rows.map((row) => fileButtonsIn(row).filter((one) => stemOf(nameOf(one)) === stem));
  const faultsOf = (select: string): number =>
    rows.filter((row, i) => {
      const [found] = pressTargets(row, { select });
      const wanted = alike[i] ?? [];
      if (!found) return wanted.some((one) => !isHidden(one));
      return wanted.length ? !wanted.includes(found) : isButton(found) && !bringsFile(found, row);
    }).length;
  const paths = new Set(alike.flat().flatMap((one) => pathByName(one) ?? []));
  if (!paths.size) return byPlace;
  const byName = `xpath:${[...paths].join(' | ')}`;
  const findsElement = pressTargets(record, { select: byName })[0] === element;
  return findsElement && faultsOf(byName) < faultsOf(byPlace) ? byName : byPlace;
}

/** The rows' buttons that say they bring a file. The selector holds within a row. */
export function findFileButtons(records: RecordElements[]): PageResult<'preview'>['fileButtons'] {
  for (const record of records.slice(0, MAX_ROWS_SEARCHED)) {
    const [button] = fileButtonsIn(record);
    if (!button) continue;
    const select = controlSelector(button, record, records);
    const count = records.filter((row) => pressTargets(row, { select }).some((one) => bringsFile(one, row))).length;
    return count ? { select, count, label: nameOf(button).slice(0, MAX_LABEL_LENGTH) || 'Download' } : undefined;
  }
  return undefined;
}

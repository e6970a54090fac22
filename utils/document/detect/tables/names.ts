// What a page calls its tables.
import { freeName } from '../../../core/words';
import { labelledTabs } from '../../dom/labelled-tabs';
import { textOf } from '../../dom/text';
import { precedes } from '../../dom/tree';
import { TABLE } from '../shared/table-rows';
import type { DataTable } from './find';
import { asName } from './marks';

const HEADINGS = 'h1, h2, h3, h4, h5, h6, [role=heading], summary, legend';
// A heading inside one of these says nothing of what follows it.
const SECTIONS = `section, article, aside, nav, details, fieldset, figure, dialog, table, [role=tabpanel], [role=note],
  [role=navigation], .note, .tip, .warning, .caution, .important, .admonition, .alert, .sidebar`;
const CALLED_CAPTION = /(?:^|[\s_-])(?:title|caption)(?:\s|$)/i;
const HEADING_MARKS = /(?:\s*[¶🔗]|\s+[#§]|\s*\[\s*edit\s*\])$/iu;
const MAX_NAME_LENGTH = 200;

const nameIn = (element: Element | null | undefined): string =>
  element ? asName(textOf(element), element).replace(HEADING_MARKS, '') : '';

function labelOf(element: Element | null): string {
  const ids = element?.getAttribute('aria-labelledby')?.split(/\s+/) ?? [];
  const labels = ids.map((id) => nameIn(element?.ownerDocument.getElementById(id)));
  return labels.join(' ').trim() || (element?.getAttribute('aria-label')?.trim() ?? '');
}

/** Generators of manuals write a caption as a paragraph before the table, or before its wrapper. */
function captionBefore(table: Element): Element | undefined {
  let outer = table;
  while (outer.parentElement?.childElementCount === 1) outer = outer.parentElement;
  const before = outer.previousElementSibling;
  return before?.matches('p, div') && CALLED_CAPTION.test(before.className) ? before : undefined;
}

export function captionOf(table: Element): string {
  const figure = table.closest('figure');
  const ofFigure = figure?.querySelector(TABLE) === table ? figure.querySelector('figcaption') : null;
  const own = table.querySelector(':scope > :is(caption, [role=caption])');
  return nameIn(own) || labelOf(table) || nameIn(ofFigure) || nameIn(captionBefore(table));
}

/** Each table's caption, else its heading, else its number. No two are equal. */
export function tableNames(tables: DataTable[]): string[] {
  const headings = [...(tables[0]?.element.ownerDocument.querySelectorAll(HEADINGS) ?? [])];
  const tabs = tables[0] ? labelledTabs(tables[0].element.ownerDocument) : [];
  const used = new Set<Element | undefined>();
  const taken = new Set<string>();
  return tables.map(({ element, title }, i) => {
    const governs = (one: Element): boolean =>
      precedes(one, element) && (one.closest(SECTIONS)?.contains(element) ?? true);
    const heading = headings.findLast((one) => governs(one) && nameIn(one));
    const [label, panel = element.closest('[role=tabpanel]')] = tabs.findLast(([, one]) => one.contains(element)) ?? [];
    const tab = heading && panel?.contains(heading) ? '' : nameIn(label) || labelOf(panel);
    // A title row says more than the heading of the page, or of several tables.
    const own = used.has(heading) || heading?.localName === 'h1' ? nameIn(title) : '';
    const name = captionOf(element) || own || tab || nameIn(heading) || nameIn(title) || String(i + 1);
    const free = freeName(name.slice(0, MAX_NAME_LENGTH).toWellFormed(), (one) => taken.has(one));
    used.add(heading);
    taken.add(free);
    return free;
  });
}

// Opens the tabs and accordions of a parsed page, and puts each title above what it holds.
import { FOLDS } from '../detect/tables/marks';
import { labelledTabs } from '../dom/labelled-tabs';
import { collapse } from '../dom/text';
import { lineage } from '../dom/tree';
import { isRemovedByMarkup } from '../dom/visibility';

const TAB = '[role=tab], [data-toggle=tab], [data-bs-toggle=tab], [data-toggle=pill], [data-bs-toggle=pill]';
const PANEL = '[role=tabpanel], .tab-pane';
const TOGGLE = `[aria-expanded], [aria-controls], [data-toggle=collapse], [data-bs-toggle=collapse],
  button:is([class*=accordion i], [class*=collaps i])`;
const OPENS_OVERLAY = '[aria-haspopup]:not([aria-haspopup=false]), [role=combobox], [data-bs-toggle=modal]';
const NAMED_PANEL = /(?:^|[\s_-])(?:tabs?|tabbed|panel?|accordion|collaps\w*|answer|spoiler)(?:$|[\s_-])/i;
const HEADING = 'h1, h2, h3, h4, h5, h6';
const MAX_TITLE_LENGTH = 300;

const isEmpty = (panel: Element): boolean => !panel.textContent.trim() && !panel.querySelector('img, iframe, video');

function namedPanel(control: Element): Element | null {
  const links = ['data-bs-target', 'data-target', 'href'].map((name) => control.getAttribute(name));
  const id = control.getAttribute('aria-controls') ?? links.find((link) => link?.startsWith('#'))?.slice(1);
  return id ? control.ownerDocument.getElementById(id) : null;
}

function titleFor(control: Element): Element {
  const title = control.ownerDocument.createElement('summary');
  title.textContent = collapse(control.textContent);
  return title;
}

/** Tabs that name no panels stand in their panels' order. A panel may hold tabs of its own. */
function panelsBeside(bar: Element): Element[] {
  const holder = [...lineage(bar)].slice(1, 4).find((at) => at.querySelector(PANEL));
  const all = [...(holder?.querySelectorAll(PANEL) ?? [])];
  return all.filter((panel) => !all.some((other) => other !== panel && other.contains(panel)));
}

function tabsOf(root: Element): [tab: Element, panel?: Element][] {
  const bars = new Map<Element, Element[]>();
  for (const tab of root.querySelectorAll(TAB)) {
    const bar = tab.closest('[role=tablist], ul') ?? tab.parentElement!;
    // Such a tab is a link to another page.
    if (!/^[^#]/.test(tab.getAttribute('href') ?? '') || namedPanel(tab))
      bars.set(bar, [...(bars.get(bar) ?? []), tab]);
  }
  const declared = [...bars].flatMap(([bar, tabs]) => {
    const panels = panelsBeside(bar);
    const named = tabs.map(namedPanel);
    const selected = tabs.find((tab) => tab.matches('[aria-selected=true]')) ?? tabs[0];
    return tabs.map((tab, i): [Element, Element?] => {
      const panel = named[i] ?? (panels.length === tabs.length ? panels[i] : undefined);
      const isShared = named.filter((other) => other === panel).length > 1;
      // A single panel holds only the selected tab's content.
      if (!panel || isShared) return [tab, tab === selected ? (panel ?? panels[0]) : undefined];
      return [tab, panel];
    });
  });
  return [...declared, ...labelledTabs(root)];
}

/** A control in a table's caption or first row may have folded all other rows away. */
function unfold(table: HTMLTableElement): void {
  const [first, ...others] = table.rows;
  const top = table.caption ?? first;
  const control = top?.querySelector('[aria-expanded]');
  if (!top || !control || control.matches(OPENS_OVERLAY)) return;
  const isHidden = (row: Element): boolean => row.hasAttribute('hidden') || row.parentElement!.hasAttribute('hidden');
  if (control.matches('[aria-expanded=false]') && others.every(isHidden))
    for (const part of [...table.children, ...table.rows]) part.removeAttribute('hidden');
  if (control.matches(FOLDS) && collapse(control.textContent) !== collapse(top.textContent)) control.remove();
}

/** Titles become `summary` elements, with `data-unopened` where the page does not hold the content yet. */
export function openSections(root: Element): void {
  for (const element of root.querySelectorAll('[style]'))
    if (isRemovedByMarkup(element)) element.setAttribute('hidden', '');
  for (const table of root.querySelectorAll('table')) unfold(table);
  for (const [tab, panel] of tabsOf(root)) {
    const title = titleFor(tab);
    title.toggleAttribute('data-unopened', !panel || isEmpty(panel));
    if (!panel || panel.contains(tab)) tab.replaceWith(title);
    else {
      panel.removeAttribute('hidden');
      panel.before(title);
      tab.remove();
    }
  }
  for (const control of root.querySelectorAll(TOGGLE)) {
    const { length } = collapse(control.textContent);
    if (control.matches(OPENS_OVERLAY) || !length || length > MAX_TITLE_LENGTH || control.closest('pre')) continue;
    const heading = control.closest(HEADING);
    const panel = namedPanel(control) ?? (heading ?? control).nextElementSibling;
    // A button that only names what it acts on, such as one that copies, is no title.
    if (control.matches('[aria-controls]:not([aria-expanded])') && !panel?.hasAttribute('hidden')) continue;
    panel?.removeAttribute('hidden');
    if (!control.matches('button, [role=button], a[href^="#"]') || control.closest('p')) continue;
    const title = titleFor(control);
    const isMissing = panel ? isEmpty(panel) : Boolean(heading) || control.hasAttribute('aria-controls');
    title.toggleAttribute('data-unopened', isMissing && control.matches('[aria-expanded=false]'));
    control.replaceWith(title);
  }
  for (const element of root.querySelectorAll('[hidden]')) {
    const isPanel =
      element.matches(`${PANEL}, [hidden=until-found], details > *, dd, :is(${HEADING}) + div`) ||
      NAMED_PANEL.test(element.getAttribute('class') ?? '');
    // Some sites hold each example twice, for a light and a dark theme.
    const isCopy = [element.previousElementSibling, element.nextElementSibling].some(
      (other) => other?.textContent === element.textContent && !other.hasAttribute('hidden'),
    );
    if (!isCopy && (isPanel || element.querySelector('pre'))) element.removeAttribute('hidden');
  }
}

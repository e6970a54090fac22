// The accordions and tabs of a page that are closed: a reader would see what they hold after one press.
import { collapse, textOf } from './text';
import { hidesItself, lineage } from './tree';
import { inheritsHiding } from './visibility';

export interface ClosedSection {
  control: Element;
  title: string;
  /** Absent if the page does not hold it yet. */
  panel?: Element;
}

const TOGGLES = ['collapse', 'tab', 'pill'].map((kind) => `[data-toggle=${kind}], [data-bs-toggle=${kind}]`).join();
const DECLARED = `summary, [role=tab], [aria-expanded=false], [aria-controls], ${TOGGLES}`;
const NAMED = ':is(h2, h3, h4, h5, dt, a, button, label, div):is([class*=accordion i], [class*=collaps i])';
const TAB_LINK = '[class*=tab i] a[href^="#"]';
const PANELS = '[role=tabpanel], .tab-pane';
const OPENS_DIALOG = '[aria-haspopup]:not([aria-haspopup=false]), [data-toggle=modal], [data-bs-toggle=modal]';
const OVERLAY = `template, script, style, dialog, [popover], [aria-modal], [role*=dialog], [role=menu], [role=listbox],
  [role=tooltip], [class*=modal i], [class*=popup i], [class*=lightbox i], [class*=drawer i]`;
const MAX_TITLE_LENGTH = 80;

function targetIdOf(control: Element): string | undefined {
  const links = ['data-bs-target', 'data-target', 'href'].map((name) => control.getAttribute(name));
  return control.getAttribute('aria-controls') ?? links.find((link) => /^#[\w-]/.test(link ?? ''))?.slice(1);
}

/** Tabs that name no panels stand in their panels' order. */
export function tabsWithPanels(part: Element): [tab: Element, panel: Element][] {
  const holder = [...lineage(part)].find((at) => at.querySelector('[role=tab]') && at.querySelector(PANELS));
  const [tabs = [], panels = []] = ['[role=tab]', PANELS].map((kind) => [...(holder?.querySelectorAll(kind) ?? [])]);
  return tabs.length === panels.length ? tabs.map((tab, i) => [tab, panels[i]!]) : [];
}

function panelOf(control: Element): Element | undefined {
  const id = targetIdOf(control);
  if (id) return control.ownerDocument.getElementById(id) ?? undefined;
  if (control.matches('[role=tab]')) return tabsWithPanels(control).find(([tab]) => tab === control)?.[1];
  // A button may stand in a heading, beside an icon, and the panel follows that.
  const header = [...lineage(control)]
    .slice(0, 3)
    .find((at) => at.nextElementSibling?.matches(':not(i, svg, img, span)'));
  return header && textOf(header) === textOf(control) ? header.nextElementSibling! : undefined;
}

/** Tabs may share one panel, which holds only the selected tab's content. */
const isOfAnotherTab = (panel: Element, tab: Element): boolean =>
  [...(tab.closest('[role=tablist]')?.querySelectorAll('[aria-selected=true]') ?? [])].some(
    (selected) => selected !== tab && panelOf(selected) === panel,
  );

/** In document order. A section inside a closed one counts, but none whose control cannot be reached. */
export function closedSections(doc: Document): ClosedSection[] {
  const sections: ClosedSection[] = [];
  const opened = new Set<Element>();
  const isInReach = (at: Element): boolean => opened.has(at) || !hidesItself(at) || inheritsHiding(at);
  for (const control of doc.querySelectorAll(`${DECLARED}, ${NAMED}, ${TAB_LINK}`)) {
    if (control.matches(OPENS_DIALOG) || control.closest('[role=navigation], footer')) continue;
    const { length } = collapse(control.textContent);
    if (!length || length > MAX_TITLE_LENGTH) continue;
    const panel = panelOf(control);
    if (panel && (opened.has(panel) || panel.matches(OVERLAY))) continue;
    const saysClosed = control.matches('[aria-expanded=false], [aria-selected=false], details:not([open]) > summary');
    const isClosed = saysClosed || (panel && hidesItself(panel));
    if (!isClosed || ![...lineage(control)].every(isInReach)) continue;
    const isShared = panel && isOfAnotherTab(panel, control);
    if (panel && !isShared) opened.add(panel);
    sections.push({ control, title: textOf(control), panel: isShared ? undefined : panel });
  }
  return sections;
}

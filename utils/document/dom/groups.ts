// The titles that a labelled value stands under: headings, captions, legends, row groups, tabs and accordions.
import { GROUP_JOINT } from '../../model/reading/groups';
import { tabsWithPanels } from './closed-sections';
import { withoutCount } from './labels';
import { textOf } from './text';
import { isElement } from './tree';

interface Title {
  element: Element;
  /** A title reaches up to the next one of its rank or a lower one. */
  rank: number;
}

const HEADING = 'h1, h2, h3, h4, h5, h6, [role=heading]';
const OPENER = 'caption, legend, summary, figcaption, [aria-expanded]';
const BOX_RANK = 7;
const ROW_RANK = 8;
const MAX_TITLES = 2;
const MAX_TITLE_LENGTH = 40;

/** The title that an element is, or is only a wrapper of. */
function asTitle(element: Element): Title | undefined {
  if (element.matches(HEADING))
    return { element, rank: Number(/\d/.exec(element.localName)?.[0] ?? element.getAttribute('aria-level')) || 2 };
  if (element.localName === 'tr') {
    const isBand = element.childElementCount === 1 && element.firstElementChild!.matches('th, [colspan]');
    return isBand ? { element, rank: ROW_RANK } : undefined;
  }
  if (element.matches(OPENER) && !element.matches('[role=tab]')) {
    const isControl = !element.matches('[aria-expanded]') || element.nextElementSibling?.matches('div, section, dl');
    return isControl && !element.querySelector('dl, table') ? { element, rank: BOX_RANK } : undefined;
  }
  const first = element.firstElementChild;
  if (!first || element.matches('dl, dt, dd, table, ul, td, th')) return undefined;
  const inner = asTitle(first);
  // A card's header may have a button beside its heading.
  const isHeader = element.matches('header, [class*=head i], [class*=title i]') && !element.querySelector('dl, table');
  return inner && (isHeader || textOf(first) === textOf(element)) ? inner : undefined;
}

/** The tab or the control that names a panel from elsewhere. */
function titleOfPanel(panel: Element): Title | undefined {
  if (!panel.matches('[role=tabpanel], [role=region], [role=group], .tab-pane')) return undefined;
  const doc = panel.ownerDocument;
  const opens = (control: Element): boolean =>
    ['aria-controls', 'href', 'data-target', 'data-bs-target'].some(
      (name) => control.getAttribute(name)?.replace(/^#/, '') === panel.id,
    );
  const controls = panel.id
    ? doc.querySelectorAll('[aria-controls], [href^="#"], [data-target], [data-bs-target]')
    : [];
  const element =
    doc.getElementById(panel.getAttribute('aria-labelledby') ?? '') ??
    [...controls].find(opens) ??
    tabsWithPanels(panel).find(([, one]) => one === panel)?.[0];
  return element ? { element, rank: 1.5 } : undefined;
}

/**
 * Gives the group of a node: its titles, outermost first, or '' if it has none.
 * A title that repeats the record's own, as "About the Oak bench" does, is on one page only and names no group.
 */
export function groupFinder(doc: Document, ownTitle?: string, within?: Element[]): (node: Node) => string {
  const own = (ownTitle ?? textOf(doc.querySelector('h1') ?? [])).toLowerCase();
  const found = new Map<Element, Title[]>();

  /** The titles that reach an element from its siblings and its ancestors' siblings, outermost first. */
  function titlesOver(element: Element): Title[] {
    const unread: Element[] = [];
    let at: Element | null = element;
    for (; at && !found.has(at); at = at.previousElementSibling ?? at.parentElement) unread.push(at);
    for (const one of unread.toReversed()) {
      const { previousElementSibling: before, parentElement: parent } = one;
      const above = found.get((before ?? parent)!) ?? [];
      const title = before ? asTitle(before) : parent && titleOfPanel(parent);
      found.set(one, title ? [...above.filter(({ rank }) => rank < title.rank), title] : above);
    }
    return found.get(element)!;
  }

  return (node) => {
    const element = isElement(node) ? node : node.parentElement;
    const words = (element ? titlesOver(element) : [])
      .filter((title) => title.rank > 1 && (within?.some((part) => part.contains(title.element)) ?? true))
      .map((title) => withoutCount(textOf(title.element)).replace(/^[^\p{L}\p{N}]+|[\s:：+›>▾▼▸▶−-]+$/gu, ''))
      .filter(
        (text) => text && text.length <= MAX_TITLE_LENGTH && !(own && ` ${text.toLowerCase()} `.includes(` ${own} `)),
      );
    return [...new Set(words)].slice(-MAX_TITLES).join(GROUP_JOINT);
  };
}

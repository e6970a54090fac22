// A date picker's calendar, known by its days and its heading, whichever library drew it.
import { monthIn } from '../../core/written-days';
import { drawnElements, lineage } from '../../document/dom/tree';

const SHORTEST_MONTH = 28;

export interface Calendar {
  /** The days of its first month, from the 1st. */
  days: Element[];
  grid: Element;
}

const isSeen = (element: Element): boolean => element.checkVisibility({ visibilityProperty: true });

/** The calendars on show: runs of cells that count from 1 to at least 28. */
export function calendarsIn(root: Element): Calendar[] {
  const runs: Element[][] = [];
  for (const cell of drawnElements(root)) {
    const text = cell.firstChild?.nodeType === Node.TEXT_NODE ? cell.firstChild.nodeValue!.trim() : '';
    if (!/^\d\d?$/.test(text) || cell.localName === 'option' || !isSeen(cell)) continue;
    const run = runs.at(-1);
    if (Number(text) === 1) runs.push([cell]);
    else if (run?.length === Number(text) - 1) run.push(cell);
  }
  return runs
    .filter(({ length }) => length >= SHORTEST_MONTH && length <= 31)
    .map((days) => ({ days, grid: [...lineage(days[0]!)].find((one) => one.contains(days.at(-1)!)) ?? root }));
}

function wordsOf(element: Element): string {
  if (element instanceof HTMLSelectElement) return element.selectedOptions[0]?.label ?? '';
  if (element instanceof HTMLInputElement) return element.value;
  if (element.localName === 'option') return '';
  return [...element.childNodes].map((node) => (node.nodeType === Node.TEXT_NODE ? node.nodeValue : '')).join(' ');
}

/** The month that its heading names, counted from the year 0. */
export function monthOf({ grid }: Calendar): number | undefined {
  for (const around of [...lineage(grid)].slice(0, 7)) {
    // A row of weekdays may have "mar" for Tuesday.
    const parts = [...drawnElements(around)].filter((one) => (one.parentElement?.childElementCount ?? 0) !== 7);
    const text = parts.filter(isSeen).map(wordsOf).join(' ');
    const year = /\b(?:19|20)\d\d\b/.exec(text)?.[0];
    const month = Number(/(\d\d?) ?[月월]/.exec(text)?.[1] ?? monthIn(text, document.documentElement.lang));
    if (year && month) return Number(year) * 12 + month - 1;
  }
}

/** The nearest control around the calendar that passes the test. */
function controlOf({ grid }: Calendar, test: (element: Element) => boolean): Element | undefined {
  for (const around of [...lineage(grid)].slice(0, 7)) {
    if (around.matches('body, form, main')) break;
    const found = [...drawnElements(around)].find((one) => !/^\d+$/.test(one.textContent) && test(one) && isSeen(one));
    if (found) return found;
    if (isFloating(around)) break;
  }
}

export const isFloating = (element: Element): boolean => /absolute|fixed/.test(getComputedStyle(element).position);

/** The control that turns to the next month, or to the one before. */
export const turnerOf = (calendar: Calendar, isForward: boolean): Element | undefined =>
  controlOf(calendar, (element) => {
    const name = ['class', 'aria-label', 'title'].map((key) => element.getAttribute(key)).join(' ');
    return (isForward ? /next/i : /prev/i).test(name) && !/year|super|decade|double/i.test(name);
  });

export const confirmerOf = (calendar: Calendar): Element | undefined =>
  controlOf(calendar, (one) => one.matches('button') && /^(?:ok|apply|done)$/i.test(one.textContent.trim()));

import { tableOf } from '../../document/detect/shared/table-rows';
import { drawnElements, lineage } from '../../document/dom/tree';
import { noteScrolled } from './ticks';
import { WheelPane } from './wheel-pane';

const STEP_SHARE = 0.85;
const SIDEWAYS_SHARE = 0.6;

const page = (): Element => document.scrollingElement ?? document.documentElement;

function scrolls(element: Element): boolean {
  if (element === document.documentElement || element.scrollHeight <= element.clientHeight + 4) return false;
  // The body's overflow belongs to the window, unless the root has its own.
  if (element === document.body && getComputedStyle(document.documentElement).overflowY === 'visible') return false;
  return /auto|scroll|overlay/.test(getComputedStyle(element).overflowY);
}

/** The largest pane, for pages whose records are not known and whose window does not scroll. */
function largestPane(): Element | undefined {
  if (page().scrollHeight > page().clientHeight + 4) return;
  const area = (element: Element): number => element.clientWidth * element.clientHeight;
  return [...document.querySelectorAll('*')].filter(scrolls).sort((a, b) => area(b) - area(a))[0];
}

/** The window or pane in which a list scrolls. */
export class Scroller {
  private readonly wheelPane?: WheelPane;

  private constructor(private readonly element: Element) {
    this.wheelPane = WheelPane.of(element);
  }

  /** Lets `around` know of a pane around this record that only the wheel moves. */
  static findWheelPane(record: Element, drawn: () => Promise<void>): Promise<void> {
    return WheelPane.find(record, scrolls, drawn);
  }

  static around(inside: Element | undefined): Scroller {
    const moves = (element: Element): boolean => scrolls(element) || Boolean(WheelPane.of(element));
    return new Scroller((inside ? [...lineage(inside)].find(moves) : largestPane()) ?? page());
  }

  get height(): number {
    return this.element === page() ? innerHeight : this.element.clientHeight;
  }

  get position(): number {
    return this.wheelPane?.position ?? this.element.scrollTop - this.topmost;
  }

  private get end(): number {
    return this.wheelPane?.end ?? this.element.scrollHeight - this.element.clientHeight;
  }

  /** A pane that is stacked from the bottom up has its `scrollTop` of 0 at the end. */
  private get topmost(): number {
    const { display, flexDirection } = getComputedStyle(this.element);
    return this.element !== page() && display.includes('flex') && flexDirection === 'column-reverse' ? -this.end : 0;
  }

  /** Where the scrolled content begins, in the window's coordinates. */
  get origin(): number {
    return (this.element === page() ? 0 : this.element.getBoundingClientRect().top) - this.position;
  }

  /** Whether `step` would move. */
  hasRoom(limit = Infinity): boolean {
    return Math.min(limit, this.end) > this.position + 1;
  }

  /** Moves down by most of a screen, or all the way with `leap`, but not past `limit`. False if it could not move. */
  step(limit = Infinity, leap = false): boolean {
    const goal = Math.min(limit, leap ? this.end + this.height : this.position + this.height * STEP_SHARE);
    return goal > this.position + 1 && this.moveTo(goal);
  }

  moveTo(top: number): boolean {
    const from = this.position;
    if (this.element !== page()) this.element.scrollIntoView({ block: 'nearest', behavior: 'instant' });
    if (this.wheelPane) return this.wheelPane.moveTo(top);
    this.element.dispatchEvent(new WheelEvent('wheel', { deltaY: top - from, bubbles: true, composed: true }));
    this.element.scrollTo({ top: top + this.topmost, behavior: 'instant' });
    const hasMoved = Math.abs(this.position - from) >= 1;
    if (hasMoved) noteScrolled(this.element);
    return hasMoved;
  }
}

const scrollsSideways = (element: Element): boolean =>
  element.scrollWidth > element.clientWidth + 4 && /auto|scroll|overlay/.test(getComputedStyle(element).overflowX);

/** The pane in which a grid's columns scroll. */
export class SidewaysScroller {
  private constructor(private readonly element: Element) {}

  /** The pane around a row, or else a scroll bar that its grid draws beside the rows. */
  static around(row: Element | undefined): SidewaysScroller | undefined {
    const grid = row && tableOf(row);
    if (!grid) return undefined;
    const isPane = (at: Element): boolean => !at.matches('html, body') && scrollsSideways(at);
    const isWide = (at: Element): boolean => at.clientWidth > grid.clientWidth / 4;
    const besideRows = (): Element[] => [...drawnElements(grid, (at) => !at.matches('tr, [role=row]') && isWide(at))];
    const pane = [...lineage(row)].find(isPane) ?? besideRows().find(isPane);
    return pane && new SidewaysScroller(pane);
  }

  /** The visible part, in the window's coordinates. */
  get view(): { left: number; right: number } {
    const left = this.element.getBoundingClientRect().left + this.element.clientLeft;
    return { left, right: left + this.element.clientWidth };
  }

  /** Moves on by part of the view, since pinned columns may cover the rest. False if it could not move. */
  step(): boolean {
    const direction = getComputedStyle(this.element).direction === 'rtl' ? -1 : 1;
    return this.moveTo(this.element.scrollLeft + direction * this.element.clientWidth * SIDEWAYS_SHARE);
  }

  rewind(): boolean {
    return this.moveTo(0);
  }

  private moveTo(left: number): boolean {
    const from = this.element.scrollLeft;
    this.element.scrollTo({ left, behavior: 'instant' });
    const hasMoved = Math.abs(this.element.scrollLeft - from) >= 1;
    if (hasMoved) noteScrolled(this.element);
    return hasMoved;
  }
}

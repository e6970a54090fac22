import { lineage } from '../../document/dom/tree';
import { hasClock, noteScrolled, onNextFrame } from './clock';

const STEP_SHARE = 0.85;
const FRAME_MS = 100;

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

/** Two frames: one for scroll handlers and observers to run, one for what they draw. */
export function nextFrames(): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, document.hidden && !hasClock() ? 0 : FRAME_MS * 10);
    onNextFrame(() => onNextFrame(() => (clearTimeout(timer), resolve())));
  });
}

/** The window or pane in which a list scrolls. */
export class Scroller {
  private constructor(private readonly element: Element) {}

  static around(inside: Element | undefined): Scroller {
    return new Scroller((inside ? [...lineage(inside)].find(scrolls) : largestPane()) ?? page());
  }

  get height(): number {
    return this.element === page() ? innerHeight : this.element.clientHeight;
  }

  get position(): number {
    return this.element.scrollTop;
  }

  /** Where the scrolled content begins, in the window's coordinates. */
  get origin(): number {
    return (this.element === page() ? 0 : this.element.getBoundingClientRect().top) - this.position;
  }

  /** Whether `step` would move. */
  hasRoom(limit = Infinity): boolean {
    return Math.min(limit, this.element.scrollHeight - this.element.clientHeight) > this.position + 1;
  }

  /** Moves down by most of a screen, or all the way with `leap`, but not past `limit`. False if it could not move. */
  step(limit = Infinity, leap = false): boolean {
    const goal = Math.min(limit, leap ? this.element.scrollHeight : this.position + this.height * STEP_SHARE);
    return goal > this.position + 1 && this.moveTo(goal);
  }

  moveTo(top: number): boolean {
    const from = this.position;
    if (this.element !== page()) this.element.scrollIntoView({ block: 'nearest', behavior: 'instant' });
    this.element.dispatchEvent(new WheelEvent('wheel', { deltaY: top - from, bubbles: true, composed: true }));
    this.element.scrollTo({ top, behavior: 'instant' });
    const hasMoved = Math.abs(this.position - from) >= 1;
    if (hasMoved) noteScrolled(this.element);
    return hasMoved;
  }
}

import { lineage } from '../../document/dom/tree';
import { noteScrolled } from './ticks';

const TRIAL_PX = 24;
const MAX_TRIAL_FRAMES = 30;
// A pane that has not moved after this many tries is at its end, whatever its size says.
const MAX_STILL_TRIES = 8;

/** Null for an element that was tried, and does not follow the wheel. */
const tried = new WeakMap<Element, WheelPane | null>();

/** A pane that hides its overflow, and whose script moves the content when the wheel turns. */
export class WheelPane {
  /** How far the content moves for each pixel that the wheel asks for. */
  private gain = 1;
  private lastTurn = { from: NaN, isDown: true, tries: 0 };
  /** Where the content begins in the pane before any scrolling, as below a header. */
  private readonly inset: number;

  private constructor(
    private readonly element: Element,
    private readonly content: Element,
  ) {
    const { offsetTop = 0, offsetParent } = content as Partial<HTMLElement>;
    const isMovedByTop = getComputedStyle(content).position !== 'static' && offsetTop < 0;
    this.inset = offsetParent === element && !isMovedByTop ? offsetTop : 0;
  }

  static of(element: Element): WheelPane | undefined {
    return tried.get(element) ?? undefined;
  }

  /** Turns the wheel a little over each box that cuts off `row`'s list, to find the one that follows it. */
  static async find(
    row: Element,
    scrolls: (element: Element) => boolean,
    pause: () => Promise<unknown>,
  ): Promise<void> {
    let content = row;
    for (const element of [...lineage(row)].slice(1)) {
      if (scrolls(element) || element === document.documentElement) return;
      if (!tried.has(element) && /hidden|clip/.test(getComputedStyle(element).overflowY)) {
        const pane = new WheelPane(element, content);
        if (pane.end > TRIAL_PX) tried.set(element, (await pane.followsWheel(pause)) ? pane : null);
      }
      if (tried.get(element)) return;
      content = element;
    }
  }

  /** Measured on the content, which may be moved by `scrollTop`, by a transform or by its offset. */
  get position(): number {
    const { element, content, inset } = this;
    if (element.scrollTop || !content.isConnected) return element.scrollTop;
    return element.getBoundingClientRect().top + element.clientTop + inset - content.getBoundingClientRect().top;
  }

  get end(): number {
    const { element, content, inset } = this;
    return Math.max(element.scrollHeight, content.scrollHeight + inset) - element.clientHeight;
  }

  /** The content follows some frames later. False once it is clear that it does not. */
  moveTo(top: number): boolean {
    const from = this.position;
    const distance = Math.max(0, Math.min(this.end, top)) - from;
    if (Math.abs(distance) < 1) return false;
    const { lastTurn } = this;
    const isDown = distance > 0;
    // Turning again before the last turn has shown would move twice as far, and skip rows.
    if (lastTurn.from === from && lastTurn.isDown === isDown) return ++lastTurn.tries < MAX_STILL_TRIES;
    this.lastTurn = { from, isDown, tries: 0 };
    this.turn(distance / this.gain);
    return true;
  }

  private turn(deltaY: number): void {
    const target = this.content.isConnected ? this.content : this.element;
    target.dispatchEvent(new WheelEvent('wheel', { deltaY, bubbles: true, cancelable: true, composed: true }));
    noteScrolled(this.element);
  }

  private async followsWheel(pause: () => Promise<unknown>): Promise<boolean> {
    const start = this.position;
    const deltaY = start > TRIAL_PX ? -TRIAL_PX : TRIAL_PX;
    const rest = async (): Promise<number> => {
      for (let frames = 0, before = NaN; frames < MAX_TRIAL_FRAMES && before !== this.position; frames++) {
        before = this.position;
        await pause();
        await pause();
      }
      return this.position;
    };
    this.turn(deltaY);
    const gain = ((await rest()) - start) / deltaY;
    if (gain <= 0) return false;
    this.gain = gain;
    this.turn(-deltaY);
    await rest();
    return true;
  }
}

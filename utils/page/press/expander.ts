import { sleep } from '../../core/async';
import { hash } from '../../core/hash';
import { isDisabled } from '../../document/detect/pager/disabled';
import { CrossesFrame, selectElements } from '../../document/dom/select';
import { isHidden, lineage } from '../../document/dom/tree';
import { labelOf, needsConfirmation } from '../../document/extract/press-targets';
import { isInside, type Region } from '../../document/extract/region';
import type { StepResult } from '../../model/messages/press-calls';
import type { Step } from '../../model/recipe/schema';
import { press } from '../input/press';
import { DEADLINE_MS } from '../../model/timeline/durations';
import { calm } from '../../model/timeline/settle';
import type { PageWatch } from '../watch/watch';
import { shownContent } from './changes';
import { countTexts, secondHidFirst, type TextCounts } from './shown-texts';

// Each comparison reads the whole page, and the first few presses show how all behave.
const MAX_COMPARED_PRESSES = 5;
const COLLAPSES = /\b(?:less|fewer|hide|collapse|weniger|moins|menos|meno|minder)\b|свернуть|收起/i;

/** Why not all were pressed: the time for one call is up, a request failed, or the controls must not all be pressed. */
export type Interruption = Pick<StepResult, 'goesOn' | 'failure' | 'dangerous' | 'exclusive'>;

/** The words around a control. They change when a list reuses the control for another row. */
function contextOf(control: Element): string {
  const { length } = control.textContent.trim();
  const around = [...lineage(control)].find(({ textContent }) => textContent.trim().length > length);
  return hash(around?.textContent.replace(/\d/g, '') ?? '');
}

const shownTexts = (): TextCounts => countTexts(shownContent().values());

function lastPressHidTheOneBefore(shown: TextCounts[]): boolean {
  const [before, afterFirst, afterSecond] = shown.slice(-3);
  return Boolean(before && afterFirst && afterSecond && secondHidFirst(before, afterFirst, afterSecond));
}

/** Presses every match of a click step once, however often the page is looked at. */
export class Expander {
  /** For each control that was pressed, or that a press left in its place: the words around it afterwards. */
  private readonly done = new WeakMap<Element, string>();
  /** By selector, the label of controls that hide each other's content. A resumed run must not press the rest. */
  private readonly exclusive = new Map<string | undefined, string>();

  constructor(private readonly watch: PageWatch) {}

  async pressAll(
    steps: Step[],
    pauseMs: number,
    signal: AbortSignal,
    region?: Region,
  ): Promise<Interruption | undefined> {
    // The worker takes a call that lasts much longer for a frozen page.
    const until = performance.now() + DEADLINE_MS;
    const { timeline } = this.watch;
    for (const step of steps) {
      if (this.exclusive.has(step.select)) return { exclusive: this.exclusive.get(step.select) };
      const matches = (): Element[] => this.matchesOf(step, region);
      for (const control of matches()) {
        const isReused = this.done.has(control) && this.done.get(control) !== contextOf(control);
        if (isReused) this.done.delete(control);
      }
      const handled: Element[] = [];
      const shown: TextCounts[] = [];
      try {
        for (let control; (control = matches().find((one) => this.isDue(one)));) {
          if (performance.now() > until) return { goesOn: true };
          if (!step.confirmed && needsConfirmation(control)) return { dangerous: labelOf(control) };
          const before = matches();
          const label = labelOf(control);
          if (!shown.length) shown.push(shownTexts());
          const usedNetwork = timeline.requestsFromNow();
          this.watch.act();
          press(control);
          await calm(this.watch, signal);
          const failure = timeline.endBatch(false);
          if (failure) return { failure };
          this.noteDone(control, before, matches());
          handled.push(control);
          if (handled.length <= MAX_COMPARED_PRESSES) shown.push(shownTexts());
          if (lastPressHidTheOneBefore(shown)) {
            this.exclusive.set(step.select, label);
            return { exclusive: label };
          }
          if (usedNetwork()) await sleep(pauseMs, signal);
        }
      } finally {
        // Controls that share their surroundings have changed each other's.
        for (const control of handled.length ? matches() : [])
          if (this.done.has(control)) this.done.set(control, contextOf(control));
      }
    }
    return undefined;
  }

  private matchesOf({ select = '' }: Step, region: Region | undefined): Element[] {
    try {
      return selectElements(document, select).filter((element) => !region || isInside(region, element));
    } catch (error) {
      // The frame's own script presses those.
      if (error instanceof CrossesFrame) return [];
      throw error;
    }
  }

  private isDue(control: Element): boolean {
    if (this.done.has(control) || control.ariaExpanded === 'true' || control.matches('details[open] > summary'))
      return false;
    const label = labelOf(control);
    return !(label.length < 30 && COLLAPSES.test(label)) && !isHidden(control) && !isDisabled(control);
  }

  /** Where the list was drawn anew with as many controls, each stands for the one that had its place. */
  private noteDone(control: Element, before: Element[], after: Element[]): void {
    this.done.set(control, '');
    if (before.length !== after.length) return;
    before.forEach((old, i) => {
      const now = after[i];
      if (now && !old.isConnected && this.done.has(old) && !before.includes(now)) this.done.set(now, '');
    });
  }
}

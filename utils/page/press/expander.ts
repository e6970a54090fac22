import { sleep } from '../../core/async';
import { isDisabled } from '../../document/detect/pager/disabled';
import { CrossesFrame, selectElements } from '../../document/dom/select';
import { isHidden } from '../../document/dom/tree';
import { nameOf } from '../../document/extract/control-names';
import { labelOf, needsConfirmation } from '../../document/extract/press-targets';
import { isInside, type Region } from '../../document/extract/region';
import type { StepResult } from '../../model/messages/press-calls';
import type { Step } from '../../model/recipe/schema';
import type { FailedRequest } from '../../model/reading/reading';
import { DEADLINE_MS } from '../../model/timeline/durations';
import { calm } from '../../model/timeline/settle';
import type { PageWatch } from '../watch/watch';
import { shownContent } from './changes';
import { EffectWatch } from './effect-watch';
import { countTexts, onlyHid, secondHidFirst, type TextCounts } from './shown-texts';
import { HandledControls } from './handled-controls';
import { WatchedPress } from './watched-press';
import { offersMoreRows } from '../../document/detect/pager/words';

// Each comparison reads the whole page, and the first few presses show how all behave.
const MAX_COMPARED_PRESSES = 5;
// A control that yields more often than this is the pager of a feed.
const MAX_REPEATS = 200;
const COLLAPSES = /\b(?:less|fewer|hide|collapse|weniger|moins|menos|meno|minder)\b|свернуть|收起/i;
// These are meant to narrow a list.
const SWITCHES = 'label, input, [aria-checked], [aria-pressed]';

/** Why not all were pressed: the time for one call is up, a request failed, or the controls must not all be pressed. */
export type Interruption = Pick<StepResult, 'goesOn' | 'failure' | 'dangerous' | 'exclusive' | 'removedBy'>;

const shownTexts = (): TextCounts => countTexts(shownContent().values());

const shownLines = (): Set<string> => new Set(document.body.innerText.split('\n'));

function lastPressHidTheOneBefore(shown: TextCounts[]): boolean {
  const [before, afterFirst, afterSecond] = shown.slice(-3);
  return Boolean(before && afterFirst && afterSecond && secondHidFirst(before, afterFirst, afterSecond));
}

/** Presses every match of a click step until it is spent, those that a press brings too, however often the page is looked at. */
export class Expander {
  private readonly handled = new HandledControls();
  /** Controls such as "More replies" whose last press brought new text, and how often each has. */
  private readonly unspent = new WeakMap<Element, number>();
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
      this.handled.forgetReused(matches());
      let presses = 0;
      const shown: TextCounts[] = [];
      try {
        for (let control; (control = matches().find((one) => this.isDue(one)));) {
          if (performance.now() > until) return { goesOn: true };
          if (!step.confirmed && needsConfirmation(control)) return { dangerous: nameOf(control) };
          const label = labelOf(control);
          if (!shown.length) shown.push(shownTexts());
          const usedNetwork = timeline.requestsFromNow();
          const linesBefore = offersMoreRows(label) || this.unspent.has(control) ? shownLines() : undefined;
          const interruption = await this.open(control, step, matches, signal);
          if (interruption) return interruption;
          if (linesBefore) this.noteYield(control, linesBefore);
          if (++presses <= MAX_COMPARED_PRESSES) shown.push(shownTexts());
          if (lastPressHidTheOneBefore(shown)) {
            this.exclusive.set(step.select, label);
            return { exclusive: label };
          }
          if (usedNetwork()) await sleep(pauseMs, signal);
        }
      } finally {
        if (presses) this.handled.noteContexts(matches());
      }
    }
    return undefined;
  }

  private noteYield(control: Element, linesBefore: Set<string>): void {
    const presses = (this.unspent.get(control) ?? 0) + 1;
    const hasBroughtMore = [...shownLines()].some((line) => !linesBefore.has(line));
    if (hasBroughtMore && offersMoreRows(labelOf(control)) && presses < MAX_REPEATS) this.unspent.set(control, presses);
    else this.unspent.delete(control);
  }

  /** Presses a control, and once more if that closed what was open. */
  private async open(
    control: Element,
    { confirmed }: Step,
    matches: () => Element[],
    signal: AbortSignal,
  ): Promise<Interruption | null> {
    const { handled } = this;
    const before = matches();
    const [text, label] = [document.body.innerText, control.textContent];
    handled.notePlace(control);
    const effects = new EffectWatch(control);
    const failure = await this.press(control, signal).finally(() => effects.stop());
    const after = matches();
    const mayHaveRemoved = !confirmed && effects.hasWritten && after.length < before.length;
    if (mayHaveRemoved && onlyHid(text, document.body.innerText, label)) return { removedBy: effects.label };
    if (failure) return { failure };
    const index = before.indexOf(control);
    const toggle =
      handled.add(control, before, after) ?? after.slice(index, index + 1).find((one) => !before.includes(one));
    if (!toggle || toggle.closest(SWITCHES) || isHidden(toggle)) return null;
    if (!onlyHid(text, document.body.innerText, `${label} ${toggle.textContent}`)) return null;
    handled.keep(toggle);
    const reopening = await this.press(toggle, signal);
    const reopened = handled.add(toggle, after, matches()) ?? matches()[index];
    if (reopened) handled.keep(reopened);
    return reopening && { failure: reopening };
  }

  private async press(control: Element, signal: AbortSignal): Promise<FailedRequest | null> {
    const pressed = new WatchedPress(this.watch, control);
    await calm(this.watch, signal);
    if (await pressed.insist(signal)) await calm(this.watch, signal);
    return this.watch.timeline.endBatch(false);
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
    const isSpent = this.handled.has(control) && !this.unspent.has(control);
    if (isSpent || control.ariaExpanded === 'true' || control.matches('details[open] > summary')) return false;
    const label = labelOf(control);
    return !(label.length < 30 && COLLAPSES.test(label)) && !isHidden(control) && !isDisabled(control);
  }
}

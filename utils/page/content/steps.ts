import { sleep } from '../../core/async';
import { siteOf } from '../../core/urls';
import { isDisabled } from '../../document/detect/pager/disabled';
import { selectElements } from '../../document/dom/select';
import { collapse, textOf } from '../../document/dom/text';
import { drawnElements, isHidden } from '../../document/dom/tree';
import { looksHarmful } from '../../document/extract/press-targets';
import { isInside, type Region } from '../../document/extract/region';
import type { StepOrder } from '../../model/messages/page-calls';
import type { StepFault, StepResult } from '../../model/messages/press-calls';
import type { Step } from '../../model/recipe/schema';
import { confirmDates, dateBoxIn, enterDate, type DateEntry } from '../input/dates';
import { focused, moveFocus } from '../input/focus';
import { pressKey, typeText } from '../input/keyboard';
import { hover, press, selectOption } from '../input/press';
import type { Expander } from '../press/expander';
import { openerOf, optionFor, optionsOf, pressableOptions, takeOption } from '../press/options';
import { DEADLINE_MS, SLOW_MS, UNLIKELY_MS } from '../../model/timeline/durations';
import { calm, waitFor } from '../../model/timeline/settle';
import { Scroller } from '../watch/scroller';
import type { PageWatch } from '../watch/watch';
import { WatchedPress } from '../press/watched-press';

const OPTIONS = '[role="option"], [role="menuitem"], [role="menuitemradio"], [role="radio"], li, label';

interface StepPlace {
  expander: Expander;
  region?: () => Region | undefined;
  onClick: (pressed: WatchedPress) => void;
}

const sameWords = (a: string, b: string): boolean => collapse(a).toLowerCase() === collapse(b).toLowerCase();

async function choose(
  watch: PageWatch,
  element: Element,
  text: string,
  signal: AbortSignal,
): Promise<StepFault | null> {
  const select = [...drawnElements(element)].find((one) => one instanceof HTMLSelectElement);
  if (select && (select === element || !isHidden(select))) {
    const find = (): HTMLOptionElement | undefined => [...select.options].find((one) => sameWords(one.label, text));
    const option = await waitFor(watch, find, UNLIKELY_MS, signal);
    if (option) selectOption(option);
    const offered = [...select.options].slice(0, 8).map((one) => one.label);
    return option ? null : { code: 'no-such-option', offered };
  }
  // A drawn menu or a group of radio buttons: the option is pressed, after opening the menu if need be.
  const optionIn = (root: Element): Element | undefined =>
    [...drawnElements(root)].findLast((one) => one.matches(OPTIONS) && sameWords(textOf(one), text) && !isHidden(one));
  if (!optionIn(element)) press(openerOf(element));
  const option = await waitFor(watch, () => optionIn(element) ?? optionIn(document.body), SLOW_MS, signal);
  if (option) press(option);
  return option ? null : { code: 'no-option-appeared' };
}

/** The dates of the `type` steps so far. They are checked together after the last, since one may move another. */
const unconfirmed = new WeakMap<PageWatch, DateEntry[]>();

async function type(
  watch: PageWatch,
  { text = '', nextAction, isDate, onlyOn }: StepOrder,
  target: Element,
  matches: () => Element[],
  signal: AbortSignal,
): Promise<StepFault | null> {
  const pause = async (): Promise<void> => {
    watch.act();
    await calm(watch, signal);
  };
  // A secret is never checked, since the fault would show it.
  const first = onlyOn ? undefined : dateBoxIn(target, text, isDate);
  const dates = unconfirmed.get(watch) ?? [];
  unconfirmed.delete(watch);
  if (first) {
    const box = (): HTMLInputElement =>
      first.isConnected ? first : (dateBoxIn(matches()[0] ?? first, text, true) ?? first);
    dates.push({ box, text });
    await enterDate({ box, text }, pause);
  } else if (!typeText(target, text)) return { code: 'takes-no-text' };
  if (nextAction === 'type') unconfirmed.set(watch, dates);
  if (nextAction === 'type' || !dates.length) return null;
  const typedIn = first ?? focused();
  const fault = await confirmDates(dates, pause);
  if ((nextAction === 'press' || !first) && typedIn instanceof HTMLElement) moveFocus(typedIn);
  return fault;
}

function scroll(element: Element | undefined): void {
  element?.scrollIntoView({ block: 'center', behavior: 'instant' });
  const isPane = element && element.scrollHeight > element.clientHeight + 4;
  if (!element || isPane) Scroller.around(element).step(Infinity, true);
}

/** A styled checkbox is hidden behind its label. */
const isOnShow = (element: Element): boolean =>
  !isHidden(element) ||
  (element.matches('[type="checkbox"], [type="radio"]') &&
    [...((element as HTMLInputElement).labels ?? [])].some((label) => !isHidden(label)));

async function findElement(
  watch: PageWatch,
  step: Step,
  all: () => Element[],
  signal: AbortSignal,
): Promise<Element | 'element-unusable' | 'no-element'> {
  const usable = (): Element | undefined =>
    document.readyState === 'loading' ? undefined : all().find((one) => isOnShow(one) && !isDisabled(one));
  const required = step.do === 'wait' ? DEADLINE_MS : SLOW_MS;
  const found = await waitFor(watch, usable, step.optional ? UNLIKELY_MS : required, signal);
  if (found) return found;
  // Menus that open on a real hover hide their controls, which work all the same.
  const hidden = step.optional || step.do === 'wait' ? undefined : all().find((one) => !isDisabled(one));
  return hidden ?? (all().length ? 'element-unusable' : 'no-element');
}

/** Gives the reason if it could not; an optional step that lacks its element has none. */
async function doOnce(
  watch: PageWatch,
  step: StepOrder,
  matches: () => Element[],
  onClick: StepPlace['onClick'],
  signal: AbortSignal,
): Promise<StepFault | null> {
  const element = step.select ? await findElement(watch, step, matches, signal) : undefined;
  if (typeof element === 'string') return step.optional ? null : { code: element };
  const site = siteOf(origin);
  if (step.onlyOn && !step.onlyOn.includes(site)) return { code: 'secret-elsewhere', host: site };
  const target = element ?? focused() ?? document.body;
  const text = step.text ?? '';
  if (step.do !== 'click') watch.act();
  switch (step.do) {
    case 'click':
      onClick(new WatchedPress(watch, target));
      return null;
    case 'type':
      return type(watch, step, target, matches, signal);
    case 'choose':
      return choose(watch, target, text, signal);
    case 'press':
      pressKey(target, step.key ?? step.text ?? 'Enter');
      return null;
    case 'hover':
      hover(target);
      return null;
    case 'scroll':
      scroll(element);
      return null;
    case 'wait':
      await sleep(step.ms ?? 0, signal);
      return null;
  }
}

/** Gives the options of an `each` step, or takes the one that was chosen. */
async function doEach(
  watch: PageWatch,
  step: StepOrder,
  matches: () => Element[],
  signal: AbortSignal,
): Promise<StepResult> {
  const first = await findElement(watch, step, matches, signal);
  if (typeof first === 'string') return step.optional ? {} : { fault: { code: first } };
  const { choice } = step;
  const options = step.do === 'choose' ? await optionsOf(watch, first, choice, signal) : pressableOptions(matches());
  const harmful = options.find(
    ({ element }) => !step.confirmed && element.localName !== 'option' && looksHarmful(element),
  );
  if (harmful) return { dangerous: harmful.text };
  if (!choice && options.length) return { options: options.map(({ text }) => text) };
  if (!choice) return step.optional ? {} : { fault: { code: 'no-options' } };
  const chosen = optionFor(options, choice)?.element;
  if (!chosen) return { fault: { code: 'option-gone', label: choice.text } };
  await takeOption(watch, { text: choice.text, element: chosen }, signal);
  return { failure: watch.timeline.endBatch(false) ?? undefined };
}

/** Does one step. In a page that a row opened, it keeps to `region` if that has a match. */
export async function doStep(
  watch: PageWatch,
  step: StepOrder,
  { expander, region, onClick }: StepPlace,
  signal: AbortSignal,
): Promise<StepResult> {
  const matches = (): Element[] => {
    const all = selectElements(document, step.select ?? '');
    const part = region?.();
    const inside = part ? all.filter((element) => isInside(part, element)) : [];
    return inside.length ? inside : all;
  };
  if (step.each) return doEach(watch, step, matches, signal);
  if (!step.all) return { fault: (await doOnce(watch, step, matches, onClick, signal)) ?? undefined };
  return (await expander.pressAll([step], step.pauseMs ?? 0, signal, region?.())) ?? {};
}

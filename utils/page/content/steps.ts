import { sleep } from '../../core/async';
import { siteOf } from '../../core/urls';
import { isDisabled } from '../../document/detect/pager/disabled';
import { selectElements } from '../../document/dom/select';
import { collapse, textOf } from '../../document/dom/text';
import { drawnElements, isHidden } from '../../document/dom/tree';
import type { StepOrder } from '../../model/messages/page-calls';
import type { Step } from '../../model/recipe/schema';
import { focused } from '../input/focus';
import { pressKey, typeText } from '../input/keyboard';
import { hover, press, selectOption } from '../input/press';
import { Scroller } from '../watch/scroller';
import { beforeAction, DEADLINE_MS, settle, waitFor, type Snapshot } from '../watch/settle';
import type { PageWatch } from '../watch/watch';

const GRACE_MS = { optional: 400, required: 5000, calm: 60 };
const OPTIONS = '[role="option"], [role="menuitem"], [role="menuitemradio"], [role="radio"], li, label';

/** Waits until the page has done what an action set off. */
export async function calm(watch: PageWatch, signal: AbortSignal): Promise<void> {
  const look = (): Snapshot => ({ signature: String(watch.version), ready: false, hasList: true });
  await settle(watch, { look, graceMs: GRACE_MS.calm, maxChangingMs: 400, signal });
}

const sameWords = (a: string, b: string): boolean => collapse(a).toLowerCase() === collapse(b).toLowerCase();

async function choose(watch: PageWatch, element: Element, text: string, signal: AbortSignal): Promise<string | null> {
  const select = [...drawnElements(element)].find((one) => one instanceof HTMLSelectElement);
  if (select && (select === element || !isHidden(select))) {
    const find = (): HTMLOptionElement | undefined => [...select.options].find((one) => sameWords(one.label, text));
    const option = await waitFor(watch, find, GRACE_MS.optional, signal);
    if (option) selectOption(option);
    const offered = [...select.options].slice(0, 8).map((one) => `"${one.label}"`);
    return option ? null : `it has no such option (it has ${offered.join(', ')})`;
  }
  // A drawn menu or a group of radio buttons: the option is pressed, after opening the menu if need be.
  const optionIn = (root: Element): Element | undefined =>
    [...drawnElements(root)].findLast((one) => one.matches(OPTIONS) && sameWords(textOf(one), text) && !isHidden(one));
  if (!optionIn(element)) press(element);
  const option = await waitFor(watch, () => optionIn(element) ?? optionIn(document.body), GRACE_MS.required, signal);
  if (option) press(option);
  return option ? null : 'no such option appeared';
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
  select: string,
  signal: AbortSignal,
): Promise<Element | string> {
  const all = (): Element[] => selectElements(document, select);
  const usable = (): Element | undefined =>
    document.readyState === 'loading' ? undefined : all().find((one) => isOnShow(one) && !isDisabled(one));
  const required = step.do === 'wait' ? DEADLINE_MS : GRACE_MS.required;
  const found = await waitFor(watch, usable, step.optional ? GRACE_MS.optional : required, signal);
  if (found) return found;
  // Menus that open on a real hover hide their controls, which work all the same.
  const hidden = step.optional || step.do === 'wait' ? undefined : all().find((one) => !isDisabled(one));
  return hidden ?? (all().length ? 'the element stayed disabled or hidden' : 'no element matches');
}

/** Does one step. Gives the reason if it could not; an optional step that lacks its element has none. */
export async function doStep(watch: PageWatch, step: StepOrder, signal: AbortSignal): Promise<string | null> {
  const element = step.select ? await findElement(watch, step, step.select, signal) : undefined;
  if (typeof element === 'string') return step.optional ? null : element;
  const site = siteOf(origin);
  if (step.onlyOn && !step.onlyOn.includes(site)) {
    return `a secret is typed only on a site that the recipe names; if ${site} is to have it, add that to "allow"`;
  }
  const target = element ?? focused() ?? document.body;
  const text = step.text ?? '';
  beforeAction(watch);
  switch (step.do) {
    case 'click':
      press(target);
      return null;
    case 'type':
      return typeText(target, text) ? null : 'the element does not take text';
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

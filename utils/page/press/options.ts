// The options of an `each` step.
import { collapse, ownContent } from '../../document/dom/text';
import { drawnElements, isHidden, lineage } from '../../document/dom/tree';
import { labelOf } from '../../document/extract/press-targets';
import type { Choice } from '../../model/run/press';
import { pressKey } from '../input/keyboard';
import { press, selectOption } from '../input/press';
import { UNSEEN_MS } from '../../model/timeline/durations';
import { calm, waitFor } from '../../model/timeline/settle';
import { hasOpenStream } from '../../model/timeline/state';
import { isStatic } from '../watch/surroundings';
import type { PageWatch } from '../watch/watch';
import { Changes } from './changes';

const MAX_MENU_SCREENS = 200;
const CURRENT = '[aria-selected=true], [aria-current], .active, :checked';
const OPENERS = '[role=combobox], [aria-haspopup]';
const DRAWN_OPTIONS =
  '[role=option], [role=menuitem], [role=menuitemradio], [role=radio], [role=tab], input[type=radio]';
const PROMPT =
  /^(?:[-–—_.\s]*|[-–—\s]*(?:please )?(?:select|choose|pick|bitte|choisi|sélectionn|seleccion|elige|scegli|kies|wybierz|выбер|请选择|選択).*)$/i;

export interface Option {
  text: string;
  /** An `<option>`, or what is pressed. */
  element: Element;
}

function isSwitchedOff(element: Element): boolean {
  const hasDisabledClass = [...element.classList].some((name) => /(?:^|[-_])disabled$/.test(name));
  // The current tab or size is often marked as not clickable, and is an option all the same.
  const isCurrent = element.matches(CURRENT);
  return (hasDisabledClass || element.matches(':disabled, [aria-disabled=true]')) && !isCurrent;
}

/** A menu's wrapper may ignore a press that the control inside it takes. */
export const openerOf = (menu: Element): Element =>
  menu.matches(`button, ${OPENERS}`) ? menu : (menu.querySelector(OPENERS) ?? menu);

export const optionFor = (options: Option[], { text, nth }: Choice): Option | undefined =>
  options.filter((option) => option.text === text)[nth];

function nativeOptions(select: HTMLSelectElement): Option[] {
  const isPlaceholder = (option: HTMLOptionElement, i: number): boolean =>
    !option.label.trim() || (i === 0 && (option.value === '' || PROMPT.test(option.label)));
  return [...select.options]
    .filter((option, i) => !option.matches(':disabled, [hidden]') && !isPlaceholder(option, i))
    .map((element) => ({ text: collapse(element.label), element }));
}

/** The matches of a click step. A styled radio button is hidden behind its label, which also names it. */
export function pressableOptions(matches: Element[]): Option[] {
  return matches.flatMap((element) => {
    const label = element instanceof HTMLInputElement ? element.labels?.[0] : undefined;
    if (isSwitchedOff(element) || isHidden(label ?? element)) return [];
    const text = labelOf(label ?? element) || (element.querySelector('img')?.alt ?? element.getAttribute('data-value'));
    return { text: text || String(matches.indexOf(element) + 1), element };
  });
}

/** The part of an open menu that scrolls. It may do so by script alone, with its overflow hidden. */
function paneAround(option: Element, menu: Element): Element | undefined {
  const scrolls = (at: Element): boolean =>
    at.scrollHeight > at.clientHeight + 4 && getComputedStyle(at).overflowY !== 'visible';
  return [...lineage(option)].find((at) => at !== option && !at.contains(menu) && scrolls(at));
}

/** Scrolls an open menu from its top, since a long one draws only the options in view, until `isEnough`. */
async function scrollThrough(
  watch: PageWatch,
  pane: Element,
  drawn: () => Option[],
  isEnough: (options: Option[]) => boolean,
  signal: AbortSignal,
): Promise<Option[]> {
  const moveTo = async (top: number): Promise<boolean> => {
    const from = pane.scrollTop;
    watch.act('scroll');
    pane.scrollTo({ top, behavior: 'instant' });
    if (Math.abs(pane.scrollTop - from) < 1) return false;
    await watch.drawn();
    await calm(watch, signal);
    return true;
  };
  await moveTo(0);
  let onScreen = drawn();
  const options = [...onScreen];
  for (let screens = 0; screens < MAX_MENU_SCREENS && !isEnough(options); screens++) {
    if (!(await moveTo(pane.scrollTop + pane.clientHeight * 0.8))) break;
    const known = new Set(onScreen.map(({ text }) => text));
    onScreen = drawn();
    options.push(...onScreen.filter(({ text }) => !known.has(text)));
  }
  return options;
}

/** The options of a select, a group of radio buttons, or a drawn menu, which is opened and scrolled as far as `choice`. */
export async function optionsOf(
  watch: PageWatch,
  menu: Element,
  choice: Choice | undefined,
  signal: AbortSignal,
): Promise<Option[]> {
  const select = [...drawnElements(menu)].find((one) => one instanceof HTMLSelectElement);
  if (select && (select === menu || !isHidden(select))) return nativeOptions(select);
  const drawnIn = (root: Element, selector = DRAWN_OPTIONS): Option[] =>
    pressableOptions([...drawnElements(root)].filter((one) => one !== root && one.matches(selector)));
  if (drawnIn(menu).length) return drawnIn(menu);
  const opener = openerOf(menu);
  const items = opener.matches(`button, ${OPENERS}`) ? [] : drawnIn(menu, 'li:not(:has(a, button)), a, button');
  if (items.length > 1) return items;

  const anyItem = `${DRAWN_OPTIONS}, [aria-selected], li:not(:has(a, button)), li > a, li > button`;
  const before = new Set(drawnIn(document.body, anyItem).map(({ element }) => element));
  // Some menus keep a few options of no size for screen readers.
  const isDrawn = ({ element }: Option): boolean => !before.has(element) && element.getBoundingClientRect().width > 0;
  const drawn = (): Option[] => drawnIn(document.body, anyItem).filter(isDrawn);
  press(opener);
  if (!(await waitFor(watch, () => drawn()[0], UNSEEN_MS, signal))) pressKey(opener, 'ArrowDown');
  if (!(await waitFor(watch, () => drawn()[0], UNSEEN_MS, signal))) return [];
  await calm(watch, signal);
  const [first] = drawn();
  const pane = first && paneAround(first.element, menu);
  const hasChoice = (options: Option[]): boolean => Boolean(choice && optionFor(options, choice));
  const options = pane ? await scrollThrough(watch, pane, drawn, hasChoice, signal) : drawn();
  const isPlaceholder = ({ text, element }: Option): boolean =>
    PROMPT.test(text) || element.getAttribute('data-value') === '';
  return options.filter((option, i) => i > 0 || !isPlaceholder(option));
}

/** Takes an option, and waits for what it brings. */
export async function takeOption(watch: PageWatch, { text, element }: Option, signal: AbortSignal): Promise<void> {
  const usedNetwork = watch.timeline.requestsFromNow();
  const wasCurrent = element.matches(CURRENT);
  const changes = new Changes();
  // A menu, or a label such as "Size: M", shows the choice before its values have come.
  const isResult = (one: Element): boolean => !one.matches('select, input') && !ownContent(one).endsWith(text);
  try {
    watch.act();
    if (element instanceof HTMLOptionElement) selectOption(element);
    else press(element);
    await calm(watch, signal);
    const wasAnswered = usedNetwork() && !hasOpenStream(watch.timeline.state);
    if (wasCurrent || wasAnswered || isStatic()) return;
    if (await waitFor(watch, () => changes.fresh().find(isResult), UNSEEN_MS, signal)) await calm(watch, signal);
  } finally {
    changes.stop();
  }
}

// The options of an `each` step.
import { collapse } from '../../document/dom/text';
import { drawnElements, isHidden } from '../../document/dom/tree';
import { labelOf } from '../../document/extract/press-targets';
import { pressKey } from '../input/keyboard';
import { press } from '../input/press';
import { waitFor } from '../watch/settle';
import type { PageWatch } from '../watch/watch';

const OPENING_MS = 1500;
const DRAWN_OPTIONS =
  '[role=option], [role=menuitem], [role=menuitemradio], [role=radio], [role=tab], input[type=radio]';
const PROMPT =
  /^(?:[-–—_.\s]*|[-–—\s]*(?:please )?(?:select|choose|pick|bitte|choisi|sélectionn|seleccion|elige|scegli|kies|wybierz|выбер|请选择|選択).*)$/i;

export interface Option {
  text: string;
  /** An `<option>`, or what is pressed. */
  element: Element;
}

// The current tab or size is often marked as not clickable, and is an option all the same.
const isSwitchedOff = (element: Element): boolean =>
  element.matches(':disabled, [aria-disabled=true], .disabled') &&
  !element.matches('[aria-selected=true], [aria-current], .active, :checked');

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

/** The options of a select, a group of radio buttons, or a drawn menu, which is opened for that. */
export async function optionsOf(watch: PageWatch, menu: Element, signal: AbortSignal): Promise<Option[]> {
  const select = [...drawnElements(menu)].find((one) => one instanceof HTMLSelectElement);
  if (select && (select === menu || !isHidden(select))) return nativeOptions(select);
  const drawnIn = (root: Element, selector = DRAWN_OPTIONS): Option[] =>
    pressableOptions([...drawnElements(root)].filter((one) => one !== root && one.matches(selector)));
  if (drawnIn(menu).length) return drawnIn(menu);
  const isOpener =
    menu.matches('button, [role=combobox], [aria-haspopup]') || menu.querySelector('[role=combobox], [aria-haspopup]');
  const items = isOpener ? [] : drawnIn(menu, 'li:not(:has(a, button)), a, button');
  if (items.length > 1) return items;
  const anyItem = `${DRAWN_OPTIONS}, [aria-selected], li:not(:has(a, button)), li > a, li > button`;
  const before = new Set(drawnIn(document.body, anyItem).map(({ element }) => element));
  const opened = (): Option[] | undefined => {
    // Some menus keep a few options of no size for screen readers.
    const isDrawn = ({ element }: Option): boolean => !before.has(element) && element.getBoundingClientRect().width > 0;
    const found = drawnIn(document.body, anyItem).filter(isDrawn);
    return found.length ? found : undefined;
  };
  press(menu);
  if (!(await waitFor(watch, opened, OPENING_MS, signal))) pressKey(menu, 'ArrowDown');
  const options = (await waitFor(watch, opened, OPENING_MS, signal)) ?? [];
  return options.filter(
    ({ text, element }, i) => i > 0 || !(PROMPT.test(text) || element.getAttribute('data-value') === ''),
  );
}

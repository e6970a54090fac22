import { shadowOf } from '../../document/dom/tree';
import { labelOf } from '../../document/extract/press-targets';
import type { Finding, PointerResult } from '../../model/messages/pointing';
import type { RowsSelector, Step } from '../../model/recipe/schema';
import { literal } from '../../model/recipe/template';
import { likeControls } from '../controls/like-controls';
import { boxOfPart, PickedDates } from './picked-dates';
import { recordsOf } from './rows';
import { stepSelector } from './step-selector';
import { controlAround, elementAt } from './target';

const MAX_LABEL_LENGTH = 60;
const TAKES_TEXT =
  'textarea, [contenteditable=""], [contenteditable="true"], input:not([type="checkbox"], [type="radio"], [type="submit"], [type="button"], [type="image"], [type="reset"], [type="file"])';

function focused(root: DocumentOrShadowRoot = document): Element | null {
  const inner = root.activeElement && (shadowOf(root.activeElement) as ShadowRoot | null);
  return (inner && focused(inner)) ?? root.activeElement;
}

/** Reports what the user does on the page, as steps. A password's text is never read. */
export function record(report: (finding: PointerResult) => void, signal: AbortSignal, rows?: RowsSelector): void {
  // A page may change a field's attributes as it is typed in, and its keystrokes must still make one step.
  const selectors = new WeakMap<Element, string>();
  let isFollowUpClick = false;

  function selectorOf(element: Element): string {
    if (!selectors.has(element)) selectors.set(element, literal(stepSelector(element)));
    return selectors.get(element)!;
  }

  function note(element: Element, step: Step, more: Partial<Finding<'step'>> = {}): void {
    const name = (element.getAttribute('name') ?? element.id).replace(/\W+/g, '').slice(0, 30);
    const label = step.do === 'click' ? labelOf(element).slice(0, MAX_LABEL_LENGTH) : '';
    report({ found: 'step', step: { ...step, select: selectorOf(element) }, isSecret: false, name, label, ...more });
  }

  const noteDate = (box: HTMLInputElement, replaces?: string[]): void =>
    note(box, { do: 'type', text: literal(box.value.replace(/\p{Cf}/gu, '')) }, { replaces });
  const dates = new PickedDates(noteDate, signal);

  /** A label passes its click on, and Enter clicks a form's button. Neither is a step of its own. */
  function ignoreFollowUpClicks(): void {
    isFollowUpClick = true;
    setTimeout(() => (isFollowUpClick = false));
  }

  const listen = <Name extends keyof WindowEventMap>(name: Name, handle: (event: WindowEventMap[Name]) => void): void =>
    window.addEventListener(name, (event) => event.isTrusted && handle(event), { signal, capture: true });

  listen('pointerdown', ({ clientX, clientY }) => dates.onPress(elementAt(clientX, clientY) ?? document.body));
  listen('pointerup', () => dates.onRelease());
  listen('click', (event) => {
    const hit = (event.detail ? elementAt(event.clientX, event.clientY) : focused()) ?? undefined;
    const control = hit && controlAround(hit);
    if (isFollowUpClick || !control || control.matches(`${TAKES_TEXT}, select, option, html, body`)) return;
    ignoreFollowUpClicks();
    const kind = event.detail ? dates.onClick(control, selectorOf(control)) : 'other';
    if (kind === 'own' || boxOfPart(control)) return;
    const like = kind === 'other' ? likeControls(control, rows ? recordsOf(rows) : []) : undefined;
    note(control, { do: 'click' }, { like });
  });
  listen('input', () => {
    const element = focused();
    if (element && dates.isInCalendar(element)) return;
    dates.onTyping();
    const whole = element && boxOfPart(element);
    if (whole) return void setTimeout(() => noteDate(whole));
    if (element instanceof HTMLSelectElement)
      note(element, { do: 'choose', text: literal(element.selectedOptions[0]?.label ?? '') });
    if (!element?.matches(TAKES_TEXT)) return;
    const isSecret = element.matches('[type="password"], [autocomplete$="password"]');
    const text = isSecret ? '' : ((element as HTMLInputElement).value ?? element.textContent);
    note(element, { do: 'type', text: literal(text) }, { isSecret });
  });
  listen('keydown', ({ key, isComposing }) => {
    const element = focused();
    if (key !== 'Enter' || isComposing || !element?.matches(TAKES_TEXT) || element.localName !== 'input') return;
    ignoreFollowUpClicks();
    note(element, { do: 'press', key });
  });
}

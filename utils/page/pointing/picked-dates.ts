// Turns the clicks in a date picker's calendar into the date that they put into its box.
import { writtenDays } from '../../core/written-days';
import { drawnElements, lineage } from '../../document/dom/tree';
import { calendarsIn, isFloating } from '../input/calendar';

// A picker fills its box in the click, on its next drawing, or once it has closed.
const LOOKS_MS = [0, 100, 500];

interface Click {
  select: string;
  /** The calendar that it was in, if any. */
  popup?: Element;
  control: Element;
}

/** `replaced` are the selectors of the recorded clicks that the date stands for. */
type OnDate = (box: HTMLInputElement, replaced: string[]) => void;

const boxes = (): HTMLInputElement[] =>
  [...drawnElements(document.body)].filter(
    (one): one is HTMLInputElement => one instanceof HTMLInputElement && one.type !== 'hidden' && one.checkVisibility(),
  );

const holdsDate = ({ value }: HTMLInputElement): boolean =>
  writtenDays(value, document.documentElement.lang).length > 0;

/** A box that is drawn as a part each for the day, the month and the year keeps its whole text in an unseen input. */
export function boxOfPart(element: Element): HTMLInputElement | undefined {
  const group = element.closest('[role="spinbutton"]:not(input)')?.closest('[role="group"]');
  return group?.querySelector('input') ?? undefined;
}

function calendarAround(element: Element): Element | undefined {
  const around = [...lineage(element)].filter((one) => !one.matches('html, body'));
  const isCalendar = (one: Element): boolean =>
    calendarsIn(one).length > 0 || (one !== element && /calendar|picker/i.test(one.getAttribute('class') ?? ''));
  return (
    around.find((one) => isFloating(one) && one.childElementCount > 0 && isCalendar(one)) ??
    calendarsIn(document.body).find(({ grid }) => grid.contains(element))?.grid
  );
}

export class PickedDates {
  private values = new Map<HTMLInputElement, string>();
  private clicks: Click[] = [];
  private pressedIn?: Element;
  /** The box that was clicked last, and the one that the open calendar has filled. */
  private opened?: HTMLInputElement;
  private filled?: HTMLInputElement;
  private isPicking = false;

  constructor(
    private readonly onDate: OnDate,
    private readonly signal: AbortSignal,
  ) {
    this.remember();
  }

  /** Called before the page hears of a press, since some calendars close on it. */
  onPress(element: Element): void {
    this.look();
    const popup = calendarAround(element);
    this.pressedIn =
      popup && !element.matches('input') && !(this.opened && popup.contains(this.opened)) ? popup : undefined;
    this.isPicking = Boolean(this.pressedIn);
    if (this.pressedIn) {
      // The day that the box held already may be chosen, which changes nothing.
      if (this.opened && /^\d\d?$/.test(element.textContent.trim())) this.values.delete(this.opened);
      return;
    }
    if (popup && this.opened && !popup.contains(this.opened)) return;
    this.opened = element instanceof HTMLInputElement ? element : boxOfPart(element);
    this.filled = undefined;
    this.clicks = [];
    this.remember();
  }

  onRelease(): void {
    if (this.isPicking) for (const ms of LOOKS_MS) setTimeout(() => this.look(), ms);
  }

  /** `own`: the click only ends a choice that has been recorded. `calendar`: a date may yet replace it. */
  onClick(control: Element, select: string): 'own' | 'calendar' | 'other' {
    const popup = this.pressedIn;
    if (popup && this.filled && !popup.contains(this.filled)) return 'own';
    this.clicks.push({ select, popup, control });
    return popup ? 'calendar' : 'other';
  }

  /** A calendar's own menu of months, or its box for the year. */
  isInCalendar(field: Element): boolean {
    const popup = this.opened && calendarAround(field);
    return Boolean(popup && !popup.contains(this.opened!));
  }

  /** What is typed is recorded as such. */
  onTyping(): void {
    this.isPicking = false;
    this.remember();
  }

  private remember(): void {
    this.values = new Map(boxes().map((box) => [box, box.value]));
  }

  private look(): void {
    if (!this.isPicking || this.signal.aborted) return;
    for (const box of boxes().filter((one) => this.values.get(one) !== one.value && holdsDate(one))) {
      // A read-only box may need the button that opened its calendar.
      const opens = (control: Element): boolean =>
        !box.readOnly &&
        [...lineage(box)].slice(1, 3).some((one) => one.contains(control) && !one.matches('form, body'));
      const replaced = this.clicks.filter(({ popup, control }) => (popup ? !popup.contains(box) : opens(control)));
      this.values.set(box, box.value);
      this.filled = box;
      this.onDate(
        box,
        replaced.map(({ select }) => select),
      );
    }
  }
}

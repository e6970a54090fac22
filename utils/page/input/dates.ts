// Puts dates into a form's boxes, and checks that the page has taken them.
import { showsSameDays, writtenDays } from '../../core/written-days';
import { drawnElements, lineage } from '../../document/dom/tree';
import type { StepFault } from '../../model/messages/press-calls';
import { calendarsIn, confirmerOf, monthOf, turnerOf, type Calendar } from './calendar';
import { moveFocus } from './focus';
import { typeKeys, typeText } from './keyboard';
import { press, pressBeside, SUBMITS } from './press';

const MAX_TURNS = 600;

/** Waits until the page has done what the last input set off. */
type Pause = () => Promise<void>;

export interface DateEntry {
  /** Finds the box anew, since a page may draw it again. */
  box: () => HTMLInputElement;
  text: string;
}

const language = (): string => document.documentElement.lang;
const isNative = ({ type }: HTMLInputElement): boolean => type === 'date' || type === 'datetime-local';

/** The box in `element` that is to hold `text`, if that is a date or a range of dates. */
export function dateBoxIn(element: Element, text: string, isKnownDate = false): HTMLInputElement | undefined {
  const inputs = [...drawnElements(element)].filter((one) => one instanceof HTMLInputElement);
  const box = inputs.find(({ type }) => type !== 'hidden') ?? inputs[0];
  if (!box || !text || box.type === 'password') return undefined;
  const looksLikeDate = box.type !== 'search' && writtenDays(text, language()).length > 0;
  return isKnownDate || isNative(box) || looksLikeDate ? box : undefined;
}

function holds({ box, text }: DateEntry): boolean {
  const { value, validity, ariaInvalid } = box();
  const isRefused = validity.rangeOverflow || validity.rangeUnderflow || ariaInvalid === 'true';
  return !isRefused && showsSameDays(text, value, language());
}

/** The browser's own date box takes ISO days, whatever it shows. */
function textFor({ box, text }: DateEntry): string {
  const [day, ...others] = writtenDays(text, language())[0]?.readings ?? [];
  if (!isNative(box()) || !day || others.length) return text;
  return box().type === 'date' ? day : `${day}T${/\d\d:\d\d(?::\d\d)?/.exec(text)?.[0] ?? '00:00'}`;
}

function nearestCalendar(box: Element): Calendar | undefined {
  const own = box.getBoundingClientRect();
  const distance = ({ grid }: Calendar): number => {
    const { x, y } = grid.getBoundingClientRect();
    return Math.hypot(x - own.x, y - own.y);
  };
  return calendarsIn(document.body).sort((a, b) => distance(a) - distance(b))[0];
}

/** Turns the open calendar to an ISO day, and presses it. */
async function pressDay(box: Element, iso: string, pause: Pause): Promise<boolean> {
  const [year, month, day] = iso.split('-').map(Number) as [number, number, number];
  const wanted = year * 12 + month - 1;
  let before: number | undefined;
  for (let turn = 0; turn < MAX_TURNS; turn++) {
    let calendar = nearestCalendar(box);
    // Most calendars turn at once. Only one that has not is waited for, and the last month, which may slide in.
    if (!calendar || [before, wanted, undefined].includes(monthOf(calendar))) {
      await pause();
      calendar = nearestCalendar(box);
    }
    const shown = calendar && monthOf(calendar);
    if (!calendar || shown === undefined || shown === before) return false;
    const control = shown === wanted ? calendar.days[day - 1] : turnerOf(calendar, shown < wanted);
    if (!control) return false;
    press(control, true);
    await Promise.resolve();
    if (shown === wanted) return pause().then(() => true);
    before = shown;
  }
  return false;
}

/** Chooses the days as a person does. False if the box has no calendar. */
async function pick(entry: DateEntry, pause: Pause): Promise<boolean> {
  const days = writtenDays(entry.text, language());
  if (!days.length) return false;
  // Whether 03/04 begins with its day shows in what the box then holds.
  for (const reading of days.some(({ readings }) => readings.length > 1) ? [0, -1] : [0]) {
    press(entry.box(), true);
    await pause();
    if (!nearestCalendar(entry.box())) return reading < 0;
    for (const { readings } of days) if (!(await pressDay(entry.box(), readings.at(reading)!, pause))) break;
    const calendar = nearestCalendar(entry.box());
    const confirmer = calendar && confirmerOf(calendar);
    if (confirmer) press(confirmer);
    await pause();
    if (holds(entry)) break;
  }
  return true;
}

/** Enters the date, and leaves the keyboard in its box: a range in two boxes is dropped if it is left half filled. */
export async function enterDate(entry: DateEntry, pause: Pause): Promise<void> {
  const box = entry.box();
  if (holds(entry)) return;
  if (box.readOnly && !isNative(box) && (await pick(entry, pause))) return;
  // Text put into a read-only box counts only where the form sends that very box.
  if (!box.readOnly || (box.form && box.name)) typeText(box, textFor(entry));
}

/** A picker takes what was typed, or puts its own date back, once the user has turned to something else. */
async function leave(box: HTMLInputElement, pause: Pause): Promise<void> {
  await pause();
  moveFocus(null);
  const form = [...lineage(box)].find((one) => one.matches('form, dialog, body') || one.querySelector(SUBMITS));
  pressBeside(form ?? document.body);
  await pause();
}

/** Checks the dates that were entered together. One is entered again if need be, since the others may have limited it. */
export async function confirmDates(entries: DateEntry[], pause: Pause): Promise<StepFault | null> {
  const retries = [
    (entry: DateEntry) => enterDate(entry, pause),
    async ({ box, text }: DateEntry) => box().readOnly || isNative(box()) || typeKeys(box(), text),
    async (entry: DateEntry) => entry.box().readOnly || isNative(entry.box()) || pick(entry, pause),
  ];
  for (;;) {
    await leave(entries.at(-1)!.box(), pause);
    const missed = entries.filter((entry) => !holds(entry));
    if (!missed[0]) return null;
    const retry = retries.shift();
    if (!retry) {
      const box = missed[0].box();
      return { code: 'date-not-taken', date: missed[0].text, shown: box.value, wantsIso: isNative(box) && !box.value };
    }
    for (const entry of missed) await retry(entry).then(pause);
  }
}

import { drawnElements } from '../../document/dom/tree';
import { labelOf, needsConfirmation } from '../../document/extract/press-targets';
import { focused } from '../input/focus';
import { pressKey } from '../input/keyboard';
import { press } from '../input/press';
import { IDLE_MS } from '../../model/timeline/durations';
import { waitFor } from '../../model/timeline/settle';
import type { PageWatch } from '../watch/watch';
import { isShown } from './changes';

const BUTTONS = 'button, a, [role=button], input[type=button], [onclick], [class*=close i]';
const DISMISSES = '[data-dismiss], [data-bs-dismiss], [popovertargetaction=hide], [command=close]';
// "OK" and "Cancel order" are not here: they may save or change something.
const CLOSE_WORD =
  /^(?:[×✕✖xX]|close(?: (?:dialog|modal|window|panel|drawer|details))?|dismiss|schlie(?:ß|ss)en|fermer|cerrar|chiudi|fechar|sluiten|zamknij|закрыть|关闭|閉じる|닫기)$/i;
const BACK_WORD =
  /^(?:[←‹<«] ?)?(?:back(?: to .{1,30})?|zurück|retour|volver|indietro|voltar|terug|назад|返回|戻る)?$/i;

/** Escape is tried first, until a dialog of this page has ignored it. */
let isEscapeIgnored = false;

const buttonsIn = (root: Element): Element[] =>
  [...drawnElements(root)].filter((one) => one.matches(BUTTONS) && isShown(one));

function isCloser(button: Element): boolean {
  if (needsConfirmation(button)) return false;
  const label = labelOf(button);
  if (CLOSE_WORD.test(label) || CLOSE_WORD.test(button.getAttribute('aria-label') ?? '')) return true;
  return !hasLetters(label) && (button.matches(DISMISSES) || /close/i.test(button.getAttribute('class') ?? ''));
}

const hasLetters = (text: string): boolean => /\p{L}/u.test(text);

/** A bare cross may also remove a tag or an attachment, so a control that says what it does is preferred. */
export function closerIn(dialog: Element): Element | undefined {
  const buttons = buttonsIn(dialog);
  const closers = buttons.filter(isCloser);
  const isNamed = (button: Element): boolean =>
    button.matches(`${DISMISSES}, [aria-label]`) || labelOf(button).length > 1;
  const isCancel = (button: Element): boolean => button.matches(DISMISSES) && /^cancel$/i.test(labelOf(button));
  return closers.find(isNamed) ?? buttons.find(isCancel) ?? closers[0];
}

function isOutOfSight(dialog: Element): boolean {
  const { left, right, top, bottom } = dialog.getBoundingClientRect();
  return !isShown(dialog) || right <= 0 || bottom <= 0 || left >= innerWidth || top >= innerHeight;
}

export async function actAndWait(
  watch: PageWatch,
  action: () => void,
  isDone: () => boolean,
  signal: AbortSignal,
): Promise<void> {
  watch.act();
  action();
  await waitFor(watch, isDone, IDLE_MS, signal);
}

/** Tries the ways to close a dialog in turn, none of which confirms anything. False if it stays open. */
export async function closeDialog(
  dialog: Element,
  act: (action: () => void, isDone: () => boolean) => Promise<unknown>,
): Promise<boolean> {
  const isClosed = (): boolean => isOutOfSight(dialog);
  const attempt = async (way: () => void): Promise<void> => {
    if (!isClosed()) await act(way, isClosed);
  };
  const escape = (): void => pressKey(dialog.contains(focused()) ? (focused() ?? dialog) : dialog, 'Escape');
  const closer = closerIn(dialog);
  // The browser closes a native dialog only for a real Escape.
  const isNative = dialog instanceof HTMLDialogElement;
  const startsWithEscape = !isNative && !isEscapeIgnored;
  if (startsWithEscape) {
    await attempt(escape);
    isEscapeIgnored = !isClosed();
  }
  if (closer) await attempt(() => press(closer));
  if (!startsWithEscape) await attempt(escape);
  if (isNative) await attempt(() => dialog.close());
  return isClosed();
}

/** The control that leads from a row's own view back to the list. */
export const wayBack = (): Element | undefined =>
  buttonsIn(document.body).find((button) => (labelOf(button) && BACK_WORD.test(labelOf(button))) || isCloser(button));

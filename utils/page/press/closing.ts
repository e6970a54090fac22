import { drawnElements } from '../../document/dom/tree';
import { labelOf } from '../../document/extract/press-targets';
import { focused } from '../input/focus';
import { pressKey } from '../input/keyboard';
import { press } from '../input/press';
import { isShown } from './changes';

const BUTTONS = 'button, a, [role=button], input[type=button], [onclick], [class*=close i]';
const DISMISSES = '[data-dismiss], [data-bs-dismiss], [popovertargetaction=hide], [command=close]';
// "OK" and "Cancel order" are not here: they may save or change something.
const CLOSE_WORD =
  /^(?:[×✕✖xX]|close(?: (?:dialog|modal|window|panel|drawer|details))?|dismiss|schlie(?:ß|ss)en|fermer|cerrar|chiudi|fechar|sluiten|zamknij|закрыть|关闭|閉じる|닫기)$/i;
const BACK_WORD =
  /^(?:[←‹<«] ?)?(?:back(?: to .{1,30})?|zurück|retour|volver|indietro|voltar|terug|назад|返回|戻る)?$/i;

const buttonsIn = (root: Element): Element[] =>
  [...drawnElements(root)].filter((one) => one.matches(BUTTONS) && isShown(one));

function isCloser(button: Element): boolean {
  const label = labelOf(button);
  if (CLOSE_WORD.test(label) || CLOSE_WORD.test(button.getAttribute('aria-label') ?? '')) return true;
  return !/\p{L}/u.test(label) && (button.matches(DISMISSES) || /close/i.test(button.getAttribute('class') ?? ''));
}

/** The ways to close a dialog, to be tried in turn. None of them confirms anything. */
export function waysToClose(dialog: Element): (() => void)[] {
  const closer =
    buttonsIn(dialog).find(isCloser) ??
    buttonsIn(dialog).find((button) => button.matches(DISMISSES) && /^cancel$/i.test(labelOf(button)));
  const escape = (): void => pressKey(dialog.contains(focused()) ? (focused() ?? dialog) : dialog, 'Escape');
  return [
    ...(closer ? [() => press(closer)] : []),
    escape,
    ...(dialog instanceof HTMLDialogElement ? [() => dialog.close()] : []),
  ];
}

/** The control that leads from a row's own view back to the list. */
export const wayBack = (): Element | undefined =>
  buttonsIn(document.body).find((button) => (labelOf(button) && BACK_WORD.test(labelOf(button))) || isCloser(button));

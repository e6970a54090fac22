// The controls in a record that bring a file without naming its address.
import { wordsOf } from '../../core/words';
import { linkTarget } from '../dom/address';
import { fullTextOf } from '../dom/text';
import { drawnElements } from '../dom/tree';
import { iconNamesOf, nameOf, tooltipsOf } from './control-names';

const BUTTONS =
  'a, button, input[type=submit], input[type=button], input[type=image], [role=button], [role=link], [onclick]';
const FILE_WORDS =
  /(?<!\p{L})(?:download|export|pdf|csv|xlsx?|excel|docx?|xml|zip|herunterladen|télécharger|descargar|scarica|baixar|downloaden|pobierz|скачать)(?!\p{L})|下载|下載|ダウンロード|다운로드/iu;

/** Whether a control's words, tooltip or icon say that it brings a file. */
export function namesFile(control: Element): boolean {
  const marks = [...iconNamesOf(control), ...(fullTextOf(control) ? [] : [control.getAttribute('src') ?? ''])];
  const names = [nameOf(control), ...tooltipsOf(control), ...marks.map((mark) => wordsOf(mark).join(' '))];
  return names.some((name) => FILE_WORDS.test(name));
}

function hasAddress(control: Element): boolean {
  const href = control.getAttribute('href')?.trim() ?? '';
  return href !== '' && !href.startsWith('#') && linkTarget(control) !== null;
}

/** A button, or a link that only runs a script. One that is switched off has no file to give. */
export const isButton = (element: Element): boolean =>
  element.matches(BUTTONS) &&
  !element.matches(':disabled, [aria-disabled=true], .disabled, .aspNetDisabled') &&
  !hasAddress(element.closest('a') ?? element);

/** The button that an element of a `file` field is, holds or stands in. A script can make one of a mere icon or word. */
export function fileButtonOf(target: Element): Element | undefined {
  const inner = [...drawnElements(target)].filter(isButton);
  const around = target.closest('a, button, [role=button]');
  const button = inner.find((one) => one === target) ?? inner.find(namesFile) ?? inner[0];
  if (button ?? around) return button ?? (around && isButton(around) ? around : undefined);
  const isBare = !target.matches(`td, ${BUTTONS}`) && !target.querySelector(BUTTONS);
  return isBare && !fullTextOf(target).includes(' ') && namesFile(target) ? target : undefined;
}

/** Whether the file comes by a press. `address` is what the field reads, which may be no more than a button's icon. */
export function needsPress(target: Element, address: unknown): boolean {
  const button = fileButtonOf(target);
  if (!button) return false;
  const links = [...drawnElements(target)].filter((one) => one.matches('a[href]'));
  if (!address) return true;
  if (links.some(hasAddress) || target.matches('img, video, audio, source, iframe, embed, object')) return false;
  const isOwnPage = links.length > 0 && !target.querySelector('[src]');
  return (
    isOwnPage ||
    namesFile(button) ||
    button.matches('input') ||
    Boolean(button.closest('form') && button.matches('button'))
  );
}

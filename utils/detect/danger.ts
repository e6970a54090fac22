import { textOf } from '../dom/text';
import { parseUrl } from '../urls';

const ACTION =
  /\b(?:buy|pay|payment|checkout|delete|remove|log ?out|sign ?out|(?:un)?subscribe|add to (?:cart|basket))\b/i;
const ACTION_ADDRESS = /(?:^|[/?&=])(?:log[-_]?out|sign[-_]?out|delete|remove|add[-_]?to[-_]?cart)(?:$|[/?&=.])/i;

/** Whether merely loading this address may change the user's account. */
export function isDangerousAddress(url: string): boolean {
  const address = parseUrl(url, 'http://relative.invalid');
  return address !== null && ACTION_ADDRESS.test(address.pathname + address.search);
}

/** Whether pressing this control may buy, delete, log out or the like. */
export const isDangerous = (element: Element): boolean =>
  ACTION.test(textOf(element)) || isDangerousAddress(element.getAttribute('href') ?? '');

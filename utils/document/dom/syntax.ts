import { selectNodes, selectorParts } from './select';

/** Whether the browser can make sense of every part of a selector. */
export function isWellFormed(selector: string): boolean {
  const { body } = document.implementation.createHTMLDocument();
  try {
    for (const part of selectorParts(selector)) selectNodes(body, part);
    return true;
  } catch {
    return false;
  }
}

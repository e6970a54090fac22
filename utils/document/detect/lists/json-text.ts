// A response's headers may stand before its body.
const JSON_START = /(?:^|\n)\s*(?:\[\s*)?\{\s*"[^"\n]*"\s*:/;
const JSON_END = /[}\]]\s*$/;
// Other elements are asked only when they could hold a run of tokens.
const MIN_TOKENS = 6;

/** Whether an element shows JSON. A highlighter wraps its tokens in elements, which repeat but are no records. */
export function showsJson(element: Element): boolean {
  const isCode = element.localName === 'pre' || element.localName === 'code';
  if (!isCode) {
    if (element.childElementCount < MIN_TOKENS) return false;
    // A bare bracket first: a log whose lines are JSON objects is a list.
    if (!/^\s*[{[]\s*$/.test(element.firstElementChild?.textContent ?? '')) return false;
  }
  const text = element.textContent ?? '';
  return JSON_START.test(text) && JSON_END.test(text);
}

export const hasJsonBlock = (doc: Document): boolean => [...doc.querySelectorAll('pre')].some(showsJson);

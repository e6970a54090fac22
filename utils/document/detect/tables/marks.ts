// What stands among a table's words, and is no part of a name or a value.
import { collapse, textOf } from '../../dom/text';

const FOOTNOTES = 'sup:has(a[href*="#"]), a[href*="#"] > sup';
const IN_BRACKETS = /^\[[^\]]+\]$/;
export const FOLDS = '[aria-expanded][class*=collaps i][class*=toggle i]';
// In a caption, these choose which rows are shown.
const SWITCHES = 'caption a[href^="javascript:"]';

function without(text: string, marks: string[]): string {
  const rest = marks.reduce((left, mark) => {
    const at = left.lastIndexOf(mark);
    return at < 0 ? left : left.slice(0, at) + left.slice(at + mark.length);
  }, text);
  return /[\p{L}\p{N}]/u.test(rest) ? collapse(rest) : text;
}

const textsIn = (element: Element, selector: string): string[] =>
  [...element.querySelectorAll(selector)].map((one) => textOf(one));

/** An element's text without links to footnotes, such as "[2]", unless they are all that it has. */
export const withoutFootnotes = (text: string, element: Element): string =>
  text.includes('[')
    ? without(
        text,
        textsIn(element, FOOTNOTES).filter((mark) => IN_BRACKETS.test(mark)),
      )
    : text;

/** A caption's or a header's text, also without the controls that fold the table. Their words change with a click. */
export const asName = (text: string, element: Element): string =>
  without(withoutFootnotes(text, element), textsIn(element, `${FOLDS}, ${SWITCHES}`));

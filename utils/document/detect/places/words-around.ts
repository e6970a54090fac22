// The words that introduce and follow a value in running text.
import { isBlock, textOf } from '../../dom/text';
import { isElement, isText } from '../../dom/tree';

// More would take in a name or a figure that differs from page to page.
const MAX_WORDS = 2;
const CLAUSE_END = /[.,;!?|·•。、，；]/;

type Side = 'previousSibling' | 'nextSibling';

/** The element with the inline wrappers that hold nothing else. */
function outermost(element: Element): Element {
  const parent = element.parentElement;
  const isWrapper = parent && !isBlock(parent) && !parent.matches('td, th, body') && textOf(parent) === textOf(element);
  return isWrapper ? outermost(parent) : element;
}

/** Only loose text counts, since an element beside a value is another value. */
function wordsOn(side: Side, element: Element): { words: string; isShared: boolean } {
  const isBefore = side === 'previousSibling';
  const texts: string[] = [];
  let node = element[side];
  for (; node && !isElement(node); node = node[side]) if (isText(node)) texts.push(node.data);
  const clauses = (isBefore ? texts.toReversed() : texts).join('').split(CLAUSE_END);
  const clause = clauses.at(isBefore ? -1 : 0)!;
  const all = clause.toLowerCase().match(/[\p{L}\p{M}]+/gu) ?? [];
  const reachesNext = clauses.length === 1 && node !== null && node.nodeName !== 'BR';
  return {
    words: (isBefore ? all.slice(-MAX_WORDS) : all.slice(0, MAX_WORDS)).join(' '),
    isShared: reachesNext && all.length <= MAX_WORDS,
  };
}

/** The nearest words of its clause on each side, such as "seller at _" and "_ for more". */
export function wordsAround(element: Element): string[] {
  if (isBlock(element)) return [];
  const whole = outermost(element);
  const [before, after] = [wordsOn('previousSibling', whole), wordsOn('nextSibling', whole)];
  const sides = [
    { ...before, phrase: `${before.words} _` },
    { ...after, phrase: `_ ${after.words}` },
  ].filter(({ words }) => words);
  // In "3 beds 2 baths", the word between the figures may be about either.
  const own = sides.filter(({ isShared }) => !isShared);
  return (own.length ? own : sides).map(({ phrase }) => phrase);
}

import type { CleanStep } from './schema';

// Only these scripts set words apart, so only there can a match be told from a piece of a word.
const LETTER = String.raw`[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{M}]`;
const DIGIT = String.raw`\d`;

const kindOf = (character = ''): string | undefined =>
  [LETTER, DIGIT].find((kind) => new RegExp(kind, 'u').test(character));

/** Matches the words in any case, but not inside a longer word or number: "in" is not found in "Pine". */
function finderOf(words: string): RegExp {
  const characters = [...words];
  const [first, last] = [kindOf(characters[0]), kindOf(characters.at(-1))];
  const escaped = words.replace(/[\\^$.*+?()[\]{}|/]/g, String.raw`\$&`).replace(/\s+/g, String.raw`\s+`);
  return new RegExp(`${first ? `(?<!${first})` : ''}${escaped}${last ? `(?!${last})` : ''}`, 'giu');
}

function cleanerOf({ do: action, text: words }: CleanStep): (text: string) => string {
  const finder = finderOf(words);
  if (action === 'remove') return (text) => text.replace(finder, '').replace(/ {2,}/g, ' ');
  return (text) => {
    const [found] = text.matchAll(finder);
    if (!found) return action === 'rest' ? '' : text;
    return action === 'before' ? text.slice(0, found.index) : text.slice(found.index + found[0].length);
  };
}

/** Does a field's clean-up steps in order. */
export function textCleaner(steps: CleanStep[]): (text: string) => string {
  const cleaners = steps.map(cleanerOf);
  return (text) => cleaners.reduce((cleaned, clean) => clean(cleaned).trim(), text);
}

import type { Batch } from '../reading/reading';
import { isFilled } from '../recipe/fields';
import type { Answer, Judge } from './answer';

const MIN_SIBLINGS = 3;
// What this share of the siblings have is expected of a page.
const USUAL_SHARE = 0.8;
// A notice can fill fields as loose as `h1` and `p`, but hardly a third.
const LOOSE_FIELDS = 2;
// Fewer pages that all name their rows may do so by chance.
const MIN_NAMING = 6;

export interface PageAnswer extends Answer {
  url: string;
  headline: string;
  /** The names of the values that it has. */
  filled: Set<string>;
  /** Its headline repeats words of its address, or of the row that links to it. */
  namesItsRow: boolean;
}

const wordsIn = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{M}]+/gu) ?? [];

/** A short Latin word is found inside many others. Other scripts may have no spaces to go by. */
const isShort = (word: string): boolean => /^[a-z]{1,3}$/.test(word);

function repeats(headline: string, about: string): boolean {
  const words = wordsIn(headline);
  const known = ` ${wordsIn(about).join(' ')} `;
  const found = words.filter((word) => known.includes(isShort(word) ? ` ${word} ` : word));
  const sharesPhrase = words.some((word, i) => i > 0 && known.includes(` ${words[i - 1]} ${word} `));
  return sharesPhrase || found.join('').length * 2 > words.join('').length;
}

/** `about` holds the words of the row that links to the page. */
export function pageAnswer(
  { heading, headline = '', records }: Pick<Batch, 'heading' | 'headline' | 'records'>,
  { url, about = '' }: { url: string; about?: string },
): PageAnswer {
  const { values = {}, plainKeys = {} } = records[0] ?? {};
  // A page does not lack a label for having it in another group.
  const plain = new Map(Object.entries(plainKeys));
  const filled = Object.entries(values).flatMap(([name, value]) => (isFilled(value) ? (plain.get(name) ?? name) : []));
  const path = url.replace(/^\w+:\/\/[^/]*/, '');
  return {
    content: heading,
    url,
    headline,
    filled: new Set(filled),
    namesItsRow: repeats(headline, `${about} ${path}`),
  };
}

/**
 * A page stands in for a record if it shows two of three signs: it lacks what its siblings have, they name their rows
 * and it does not, and another address has given it too. A record that only lacks values still names its row.
 */
export const judgePage: Judge<PageAnswer> = (page, all, isKnown) => {
  if (page.namesItsRow) return undefined;
  const cause = { code: 'stand-in-page', headline: page.headline } as const;
  const siblings = all.filter(({ content, isSuspect }) => content !== page.content && !isSuspect);
  if (siblings.length < MIN_SIBLINGS) return isKnown ? { cause, isSure: true } : undefined;

  const isUsual = (test: (sibling: PageAnswer) => boolean): boolean =>
    siblings.filter(test).length >= siblings.length * USUAL_SHARE;
  const names = new Set(siblings.slice(-MIN_SIBLINGS).flatMap(({ filled }) => [...filled]));
  const usual = [...names].filter((name) => isUsual(({ filled }) => filled.has(name)));
  const lacksOf = ({ filled }: PageAnswer): number => usual.filter((name) => !filled.has(name)).length;
  const isSparse = (one: PageAnswer): boolean => lacksOf(one) > 0 && lacksOf(one) * 2 >= usual.length;
  const alike = all.filter(({ content }) => content === page.content);
  const isFull = (one: PageAnswer): boolean => !isSparse(one) && (one.filled.size > LOOSE_FIELDS || isSparse(page));
  // A heading that stands over a whole record is not that of a notice.
  if (alike.some(isFull)) return undefined;

  const isRepeated = isKnown || alike.some(({ url }) => url !== page.url);
  const signs = [isSparse(page), isUsual(({ namesItsRow }) => namesItsRow), isRepeated].filter(Boolean);
  if (signs.length > 1) return { cause, isSure: true };
  const hasOwnHeadings = new Set(siblings.map(({ content }) => content)).size >= MIN_SIBLINGS;
  // With so few fields a notice lacks nothing, and only its heading can give it away.
  const isOnlyStranger =
    usual.length <= LOOSE_FIELDS && siblings.length >= MIN_NAMING && siblings.every(({ namesItsRow }) => namesItsRow);
  const isOdd = isOnlyStranger || (isSparse(page) && lacksOf(page) > 1);
  return isOdd && hasOwnHeadings ? { cause, isSure: false } : undefined;
};

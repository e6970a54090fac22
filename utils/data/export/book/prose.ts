import { decodeHTML } from 'entities/decode';
import type { Section } from './plan';

const BREAKS = /<\/?(?:br|p|div|li|tr|h[1-6]|blockquote|pre|section|article)\b[^<>]*>/gi;

/** Markup never reaches a book as markup: only the words in it do. */
const wordsOf = (html: string): string =>
  decodeHTML(
    html
      .replace(/<(script|style)\b[^]*?(?:<\/\1\s*>|$)|<!--[^]*?(?:-->|$)/gi, '')
      .replace(/\s+/g, ' ')
      .replace(BREAKS, '\n')
      .replace(/<\/?[a-z][^<>]*>/gi, ''),
  );

export function paragraphsOf({ body, bodyType }: Section): string[] {
  const lines = (bodyType === 'html' ? wordsOf(body) : body).split('\n');
  return lines.map((line) => line.trim()).filter(Boolean);
}

/** Text that reads as itself in Markdown. */
export const markdownText = (text: string): string =>
  text
    .replace(/[\\`*_[\]<>|~#]|&(?=#?\w+;)/g, '\\$&')
    .replace(/^[-+=]/, '\\$&')
    .replace(/^(\d+)([.)])(?=\s|$)/, '$1\\$2');

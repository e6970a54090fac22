/** Unicode mode refuses harmless escapes such as `\-`, so it is on only for a pattern that needs it. */
export const compilePattern = (pattern: string): RegExp =>
  new RegExp(pattern, /\\[pP]\{|\\u\{/.test(pattern) ? 'u' : '');

export interface PatternJob {
  pattern: string;
  texts: string[];
}

/** For each text, the pattern's first group, or the whole match if it has none. */
export type PatternMatches = (string | null)[];

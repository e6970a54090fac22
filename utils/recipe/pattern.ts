/** Unicode mode refuses harmless escapes such as `\-`, so it is on only for a pattern that needs it. */
export const compilePattern = (pattern: string): RegExp =>
  new RegExp(pattern, /\\[pP]\{|\\u\{/.test(pattern) ? 'u' : '');

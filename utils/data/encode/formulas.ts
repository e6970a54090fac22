// Keeps a spreadsheet from running a page's text: https://owasp.org/www-community/attacks/CSV_Injection

const FORMULA = /^\s*[=+\-@]|^[\t\r]/;
const SIGNED_NUMBER = /^[+-]\d[\d.,]*%?$/;

/** A separator or a line break, and the padding between it and a sign that can begin a formula. */
const INNER_START = /([,;|\t\r\n])([ "]*)(?=[=+\-@])/g;
/** A function, or a call to another program as in `cmd|'/c calc'!A0`. */
const CALL = /[\w.]\(|\|.*!\w/;
const ARITHMETIC = /^.[\d.]+[-+*/^]\d/;
// Excel takes no longer formula.
const MAX_FORMULA_LENGTH = 8192;

export const looksLikeFormula = (text: string): boolean => FORMULA.test(text) && !SIGNED_NUMBER.test(text);

/** Inside a text, a sign is mostly a bullet, a mention or part of an address, which must stay as they are. */
function computes(rest: string, isPadded: boolean): boolean {
  const [line = ''] = rest.split(/[\r\n]/, 1);
  return line.startsWith('=') || CALL.test(line) || (!isPadded && ARITHMETIC.test(line));
}

/**
 * Puts an apostrophe before each formula. A spreadsheet that splits on another separator than the file's does not
 * see the quotes around a cell, so for it a cell also begins after each such separator and each line break.
 */
export function withoutFormulas(text: string, separator: string): string {
  const inert = text.replace(INNER_START, (start: string, sign: string, padding: string, at: number) => {
    const from = at + start.length;
    const isLive = sign !== separator && computes(text.slice(from, from + MAX_FORMULA_LENGTH), padding.includes(' '));
    return isLive ? `${start}'` : start;
  });
  return looksLikeFormula(text) ? `'${inert}` : inert;
}

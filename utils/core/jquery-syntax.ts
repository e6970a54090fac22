/** One condition on an element: a run of plain CSS, or one of the pseudo-classes that CSS lacks. */
export type Condition = { css: string } | { pseudo: string; argument: string };

export interface Compound {
  /** How it relates to the one before: " ", ">", "+" or "~". */
  combinator: string;
  conditions: Condition[];
}

const BY_POSITION = ['first', 'last', 'eq', 'nth', 'lt', 'gt', 'even', 'odd'];
const BY_CONTENT = ['contains', 'visible', 'hidden', 'parent'];
/** Gleaner's own, for what a sitemap says by nesting its selectors. */
const OWN = ['closest', 'column', 'find'];
const NESTING = ['has', 'not', 'is'];

const SHORTHANDS = new Map([
  ['header', ':is(h1,h2,h3,h4,h5,h6)'],
  ['input', ':is(input,textarea,select,button)'],
  ['button', ':is(button,[type="button"])'],
  ['selected', ':checked'],
  ['text', ':is(input[type="text"],input:not([type]))'],
  ...['checkbox', 'radio', 'password', 'file', 'image', 'submit', 'reset'].map(
    (type) => [type, `[type="${type}"]`] as const,
  ),
]);

const ESCAPE = /\\(?:[\da-f]{1,6} ?|.)/isy;
const QUOTED = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/sy;
const MAX_NESTED_CONDITIONS = 20;

function lengthAt(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0].length ?? 0;
}

/** A selector in pieces: each bracket with all that it holds, each escape, and each other character. */
export function piecesOf(selector: string): string[] {
  const pieces: string[] = [];
  let depth = 0;
  let start = 0;
  for (let at = 0; at < selector.length;) {
    const char = selector.charAt(at);
    // An apostrophe in `:contains(Men's)` opens no quote.
    const opensQuote = /['"]/.test(char) && /[(=]\s*$/.test(selector.slice(start, at));
    if ('(['.includes(char)) depth++;
    if (')]'.includes(char)) depth--;
    if (depth < 0 || depth > MAX_NESTED_CONDITIONS) break;
    at += lengthAt(opensQuote ? QUOTED : ESCAPE, selector, at) || 1;
    if (!depth) pieces.push(selector.slice(start, (start = at)));
  }
  if (depth) throw new SyntaxError(`The brackets of "${selector}" do not match`);
  return pieces;
}

/** The selectors between the commas of a list. */
export function alternativesOf(selector: string): string[] {
  const alternatives = [''];
  for (const piece of piecesOf(selector)) alternatives.push(piece === ',' ? '' : alternatives.pop() + piece);
  return alternatives.map((one) => one.trim());
}

export const unquoted = (argument: string): string =>
  (/^\s*(["'])(.*)\1\s*$/s.exec(argument)?.[2] ?? argument).replace(/\\(.)/gs, '$1');

/** jQuery takes `[a!=b]`, and values without quotes that CSS refuses. */
function attributeInCss(piece: string): string {
  const [, name, operator, value = ''] = /^\[\s*([^\s=!~|^$*]+)\s*([!~|^$*]?=)\s*(.*?)\s*\]$/s.exec(piece) ?? [];
  if (!name) return piece;
  const written = /^["']|^[a-z_][\w-]*(?: i)?$/i.test(value) ? value : JSON.stringify(unquoted(value));
  return operator === '!=' ? `:not([${name}=${written}])` : `[${name}${operator}${written}]`;
}

function conditionFor(name: string, bracket: string): Condition {
  const argument = bracket.slice(1, -1);
  if (NESTING.includes(name)) {
    const css = inCss(argument);
    // CSS has no `:has` inside a `:has`.
    const isPlain = css !== undefined && !css.includes(':has(');
    return isPlain ? { css: `:${name}(${css})` } : { pseudo: name, argument };
  }
  const isAddition = [...BY_POSITION, ...BY_CONTENT, ...OWN].includes(name);
  if (isAddition) return { pseudo: name, argument };
  const hasArgument = argument.trim() !== '';
  if (!hasArgument && name.startsWith('nth-')) throw new SyntaxError(`":${name}" needs a position in its brackets`);
  // jQuery takes `:first-child()`. CSS refuses the empty brackets.
  return { css: SHORTHANDS.get(name) ?? `:${name}${hasArgument ? bracket : ''}` };
}

/** One selector, without commas, as its compounds from left to right. */
export function compoundsOf(selector: string): Compound[] {
  const pieces = piecesOf(selector.trim());
  let current: Compound = { combinator: ' ', conditions: [] };
  const compounds = [current];
  for (let at = 0; at < pieces.length;) {
    const piece = pieces[at++]!;
    if (/^[\s>+~]$/.test(piece)) {
      if (current.conditions.length) {
        current = { combinator: ' ', conditions: [] };
        compounds.push(current);
      }
      if (piece.trim()) current.combinator = piece;
      continue;
    }
    let condition: Condition = { css: piece[0] === '[' ? attributeInCss(piece) : piece };
    if (piece === ':') {
      let name = '';
      while (/^[\w-]$/.test(pieces[at] ?? '')) name += pieces[at++];
      condition = conditionFor(name.toLowerCase(), pieces[at]?.[0] === '(' ? pieces[at++]! : '');
    }
    const { conditions } = current;
    const last = conditions.at(-1);
    if (last && 'css' in last && 'css' in condition) last.css += condition.css;
    else conditions.push(condition);
  }
  if (!current.conditions.length) throw new SyntaxError(`"${selector}" is not a whole selector`);
  return compounds;
}

/** Whether a selector without commas picks among its matches by position, as `li:first` does. */
export const picksByPosition = (selector: string): boolean =>
  compoundsOf(selector)
    .flatMap(({ conditions }) => conditions)
    .some((condition) => 'pseudo' in condition && BY_POSITION.includes(condition.pseudo));

/** The same selector in plain CSS, if there is one. */
export function inCss(selector: string): string | undefined {
  const written: string[] = [];
  for (const alternative of alternativesOf(selector)) {
    let css = '';
    for (const { combinator, conditions } of compoundsOf(alternative)) {
      const [only, another] = conditions;
      if (another || !only || !('css' in only)) return undefined;
      css += `${combinator === ' ' ? '' : ` ${combinator}`} ${only.css}`;
    }
    written.push(css.trim());
  }
  return written.join(', ');
}

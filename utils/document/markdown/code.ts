import { codeIn } from '../dom/code-text';

const LANGUAGE = /(?:^|\s)(?:language-|lang-|highlight-(?:source-)?|brush:\s*|sourceCode\s+)([\w+#-]+)/;
const NO_LANGUAGE = /^(?:default|none|text|plain|plaintext|rouge|undefined)$/;
// Highlighters name the language on the code, or on a wrapper this far above it.
const MAX_WRAPPERS = 7;

/** Older releases of highlight.js write the language as a class of its own. */
const besideHljs = ({ classList }: Element): string | undefined =>
  classList.length === 2 && classList.contains('hljs') ? [...classList].find((name) => name !== 'hljs') : undefined;

function languageOf(pre: Element): string {
  let at: Element | null = pre.querySelector('code') ?? pre;
  for (let step = 0; at && step <= MAX_WRAPPERS; step++, at = at.parentElement) {
    if (at.matches('body, main, article') || (at !== pre && at.querySelectorAll('pre').length > 1)) break;
    const declared = at.getAttribute('data-language') ?? at.getAttribute('data-lang');
    const name = declared ?? LANGUAGE.exec(at.getAttribute('class') ?? '')?.[1] ?? besideHljs(at);
    if (name) return /^[\w+#-]+$/.test(name) && !NO_LANGUAGE.test(name) ? name : '';
  }
  return '';
}

/** More backticks than any run in the code. */
const ticksFor = (code: string, least: number): string =>
  '`'.repeat((code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));

export function fenced(pre: Element): string {
  const code = codeIn(pre).replace(/\r\n?/g, '\n').replace(/\n$/, '');
  const fence = ticksFor(code, 3);
  return code.trim() && `${fence}${languageOf(pre)}\n${code}\n${fence}`;
}

export function codeSpan(code: string): string {
  const ticks = ticksFor(code, 1);
  const pad = code.includes('`') ? ' ' : '';
  return ticks + pad + code + pad + ticks;
}

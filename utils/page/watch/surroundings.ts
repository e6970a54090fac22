// What keeps a document from being read, whatever its rows look like.
import { drawnElements, shadowOf } from '../../document/dom/tree';
import { LONG_MS, UNSEEN_MS } from '../../model/timeline/durations';
import type { Hint, Surroundings } from '../../model/timeline/events';
import { navigationTiming } from './document';
import { hasTicks } from './ticks';

let hasScript = false;

/** With no script, a page cannot change after it is parsed. */
export function isStatic(): boolean {
  hasScript ||= Boolean(
    document.querySelector('script:not([type*="json"], [type*="template"]), [onload], [onerror], [onscroll]'),
  );
  return !hasScript;
}

/** By default it holds a wait until the time is up. */
export const hint = (kind: Hint['kind'], name: string, patienceMs = Number.MAX_SAFE_INTEGER): Hint => ({
  kind,
  name,
  patienceMs,
});

const hasEnded = (url: string): boolean => performance.getEntriesByName(url).length > 0;

function openImports(sheet: CSSStyleSheet): string[] {
  const urls: string[] = [];
  try {
    for (const rule of sheet.cssRules) {
      // Only imports and statements of layers may stand before an import.
      if (rule instanceof CSSLayerStatementRule) continue;
      if (!(rule instanceof CSSImportRule)) break;
      const url = new URL(rule.href, sheet.href ?? document.baseURI).href;
      urls.push(...(rule.styleSheet ? openImports(rule.styleSheet) : hasEnded(url) ? [] : [url]));
    }
  } catch {
    // A sheet from another origin cannot be read.
  }
  return urls;
}

function isAwaited(link: HTMLLinkElement): boolean {
  const applies = !link.disabled && !link.relList.contains('alternate') && matchMedia(link.media || 'all').matches;
  return applies && Boolean(link.href) && !link.sheet && !hasEnded(link.href);
}

function loadingHints(hasScripts: boolean): Hint[] {
  if (document.readyState !== 'interactive')
    return document.readyState === 'loading' ? [hint('document', 'markup')] : [];
  // Until a style sheet comes, text that it hides would be read.
  const links = [...document.querySelectorAll<HTMLLinkElement>('link[rel~="stylesheet" i]')].filter(isAwaited);
  const sheets = [...links.map(({ href }) => href), ...[...document.styleSheets].flatMap(openImports)];
  const hints = sheets.map((url) => hint('style-sheet', url.replace(/[?#].*/s, '').slice(0, 200), LONG_MS));
  // Deferred scripts run before DOMContentLoaded. After it, only so long is given to pictures and async scripts.
  if (!navigationTiming()?.domContentLoadedEventEnd) return [...hints, hint('document', 'deferred scripts')];
  return hasScripts ? [...hints, hint('document', 'load event', UNSEEN_MS)] : hints;
}

/** The shell of an application, before its code has drawn anything. */
export function isBlankPage(): boolean {
  const { body } = document;
  if (!body || body.innerText.trim() || isStatic()) return false;
  return ![...drawnElements(body)].some(
    (one) => one.matches('img, iframe, frame, canvas, input') || shadowOf(one)?.textContent.trim(),
  );
}

/** Gets no frames: it is hidden, and no ticks take their place. */
export const isAsleep = (): boolean => document.hidden && !hasTicks();

export function surroundingsOf(isLeaving: boolean): Surroundings {
  const hasScripts = !isStatic();
  const hints = loadingHints(hasScripts);
  // Firefox sizes a background tab only after a while, and until then nothing comes into view.
  if (window === top && !innerHeight && hasScripts) hints.push(hint('frame', 'a size'));
  if (isLeaving) hints.push(hint('navigation', 'another page'));
  return { hints, isStatic: !hasScripts, frames: isAsleep() ? 'none' : window === top ? 'sure' : 'unsure' };
}

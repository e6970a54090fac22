// A sheet that never comes must not stop the run. The browser shows nothing meanwhile, so the wait is long.
const MAX_WAIT_MS = 15_000;

const hasEnded = (url: string): boolean => performance.getEntriesByName(url).length > 0;

function awaitsImport(sheet: CSSStyleSheet): boolean {
  try {
    for (const rule of sheet.cssRules) {
      // Only imports and statements of layers may stand before an import.
      if (rule instanceof CSSLayerStatementRule) continue;
      if (!(rule instanceof CSSImportRule)) return false;
      const url = new URL(rule.href, sheet.href ?? document.baseURI).href;
      if (rule.styleSheet ? awaitsImport(rule.styleSheet) : !hasEnded(url)) return true;
    }
  } catch {
    // A sheet from another origin cannot be read.
  }
  return false;
}

function isAwaited(link: HTMLLinkElement): boolean {
  const applies = !link.disabled && !link.relList.contains('alternate') && matchMedia(link.media || 'all').matches;
  return applies && Boolean(link.href) && !link.sheet && !hasEnded(link.href);
}

/** Whether a style sheet is still on its way. Until it comes, text that it hides would be read. */
export function awaitsStyleSheet(): boolean {
  if (document.readyState === 'complete' || performance.now() > MAX_WAIT_MS) return false;
  const links = document.querySelectorAll<HTMLLinkElement>('link[rel~="stylesheet" i]');
  return [...links].some(isAwaited) || [...document.styleSheets].some(awaitsImport);
}

import { hidesItself, isLive } from '../../dom/tree';

/**
 * Wrappers that hide most of a parsed page. Sites hide their content until a script has styled it, and no script runs
 * in a parsed page.
 */
export function hiddenWrappersOf(doc: Document): Set<Element> {
  if (isLive(doc) || !doc.body) return new Set();
  const sizeOf = (element: Element): number => element.getElementsByTagName('*').length;
  const least = sizeOf(doc.body) * 0.3;
  const marked = [...doc.body.querySelectorAll('[hidden], [style]')];
  return new Set(marked.filter((element) => hidesItself(element) && sizeOf(element) >= least));
}

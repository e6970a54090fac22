import { isActionLabel, soleControls } from './controls';

const MAX_LABEL_LENGTH = 24;

const known = new WeakMap<Document, { sheetCount: number; selectors: string[] }>();

function selectorsIn(owner: CSSStyleSheet | CSSGroupingRule): string[] {
  try {
    return [...owner.cssRules].flatMap((rule) => {
      const { selectorText, style } = rule as Partial<CSSStyleRule>;
      if (selectorText?.includes(':hover') && style?.opacity) return selectorText.replace(/(?<!\\):hover/g, ':is(*)');
      return 'cssRules' in rule ? selectorsIn(rule as CSSGroupingRule) : [];
    });
  } catch {
    // A sheet from another origin cannot be read.
    return [];
  }
}

/** Selectors for the elements whose opacity changes under the pointer. */
function hoverSelectors(doc: Document): string[] {
  const sheetCount = doc.styleSheets.length;
  const cached = known.get(doc);
  if (cached?.sheetCount === sheetCount) return cached.selectors;
  const selectors = [...doc.styleSheets].flatMap(selectorsIn);
  known.set(doc, { sheetCount, selectors });
  return selectors;
}

/** Whether a transparent element is a row's controls, which show under the pointer. A caption that does so is data. */
export function isHoverOnly(element: Element): boolean {
  const labels = soleControls(element).map((control) => control.textContent.trim());
  if (!labels.length || labels.some((label) => label.length > MAX_LABEL_LENGTH)) return false;
  if (element.querySelector('h1, h2, h3, h4, h5, h6')) return false;
  if (labels.some(isActionLabel)) return true;
  const isBar = labels.length > 1 || element.matches('button') || element.querySelector('button') !== null;
  return isBar && hoverSelectors(element.ownerDocument).some((selector) => element.matches(selector));
}

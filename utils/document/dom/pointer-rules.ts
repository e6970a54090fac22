// The style rules that show or hide something as the pointer or the focus moves.

export interface PointerRule {
  selector: string;
  /** What it matches while the pointer and the focus are nowhere, and while they are everywhere. */
  atRest: string;
  active: string;
  style: CSSStyleDeclaration;
}

interface PointerRules {
  sheetCount: number;
  rules: PointerRule[];
  /** Matches each element that one of the rules can style. */
  reach: string;
}

const STATE = /(?<!\\):(?:hover|focus(?:-within|-visible)?)(?![\w-])/g;
const HIDING_PROPERTIES = `display visibility opacity position left top clip clip-path width height max-width max-height
  font-size text-indent`.split(/\s+/);

const known = new WeakMap<Node, PointerRules>();

function ruleFor(selector: string, style: CSSStyleDeclaration | undefined): PointerRule[] {
  if (!style || selector.search(STATE) < 0 || !HIDING_PROPERTIES.some((name) => style.getPropertyValue(name)))
    return [];
  return [{ selector, atRest: selector.replace(STATE, ':not(*)'), active: selector.replace(STATE, ':is(*)'), style }];
}

/** `outer` is the selector of the rule that these are nested in. */
function rulesIn(owner: CSSStyleSheet | CSSGroupingRule, outer = ''): PointerRule[] {
  try {
    return [...owner.cssRules].flatMap((rule) => {
      const { selectorText, style, styleSheet } = rule as Partial<CSSStyleRule & CSSImportRule>;
      if (styleSheet) return rulesIn(styleSheet);
      const selector = (outer ? selectorText?.replace(/(?<!\\)&/g, () => `:is(${outer})`) : selectorText) ?? outer;
      return [...ruleFor(selector, style), ...('cssRules' in rule ? rulesIn(rule as CSSGroupingRule, selector) : [])];
    });
  } catch {
    // A sheet from another origin cannot be read.
    return [];
  }
}

/** A sheet may have selectors that a query refuses, such as those with a namespace. */
function canQuery(element: Element, { atRest, active }: PointerRule): boolean {
  try {
    element.matches(`${atRest}, ${active}`);
    return true;
  } catch {
    return false;
  }
}

/** The rules that style an element in one state of the pointer or the focus, and not in the other. */
export function pointerRulesFor(element: Element): PointerRule[] {
  const root = element.getRootNode() as Node & Partial<DocumentOrShadowRoot>;
  const { styleSheets = [], adoptedStyleSheets = [] } = root;
  const sheetCount = styleSheets.length + adoptedStyleSheets.length;
  let found = known.get(root);
  if (found?.sheetCount !== sheetCount) {
    // Firefox does not let a content script iterate over adopted sheets.
    const adopted = Array.from({ length: adoptedStyleSheets.length }, (_, i) => adoptedStyleSheets[i]!);
    const rules = [...styleSheets, ...adopted].flatMap((at) => rulesIn(at)).filter((rule) => canQuery(element, rule));
    found = { sheetCount, rules, reach: rules.flatMap(({ atRest, active }) => [atRest, active]).join() };
    known.set(root, found);
  }
  if (!found.reach || !element.matches(found.reach)) return [];
  return found.rules.filter(({ atRest, active }) => element.matches(atRest) !== element.matches(active));
}

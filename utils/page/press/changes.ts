import { ownContent } from '../../document/dom/text';
import { drawnElements, isElement, lineage, parentOf } from '../../document/dom/tree';

/** An element with `display: contents` has no box, though its content is shown. */
export function isShown(element: Element): boolean {
  if (element.checkVisibility({ visibilityProperty: true })) return true;
  const parent = parentOf(element);
  return parent !== null && element.isConnected && getComputedStyle(element).display === 'contents' && isShown(parent);
}

export function shownContent(): Map<Element, string> {
  const elements = [...drawnElements(document.body, (element) => element.getAttribute('hidden') === null)];
  return new Map(elements.filter(isShown).map((element) => [element, ownContent(element)]));
}

const withoutDigits = (text: string): string => text.replace(/\d/g, '');

/** What has been shown or written on the page since a moment. */
export class Changes {
  private readonly before = shownContent();
  private readonly wordsBefore = new Set([...this.before.values()].map(withoutDigits));
  private readonly written = new Set<Node>();
  private readonly restyled = new Set<Element>();
  private readonly observer = new MutationObserver((mutations) => this.note(mutations));

  constructor() {
    this.observer.observe(document, { subtree: true, childList: true, characterData: true, attributes: true });
  }

  stop(): void {
    this.observer.disconnect();
  }

  /** The elements with content that is new, newly shown, or written again. */
  fresh(): Element[] {
    this.note(this.observer.takeRecords());
    const isFresh = ([element, content]: [Element, string]): boolean =>
      content !== '' && (this.before.get(element) !== content || this.written.has(element));
    return [...shownContent()].filter(isFresh).map(([element]) => element);
  }

  /** Whether anything at all is new, also without content, as a frame or a canvas is. */
  hasBroughtAnything(): boolean {
    return [...shownContent()].some(([element, content]) => this.before.get(element) !== content);
  }

  wasShown(element: Element): boolean {
    return this.before.has(element);
  }

  /** Whether a script has set its content, even to what it was. */
  wasWritten(element: Element): boolean {
    return [...lineage(element)].some((at) => this.written.has(at));
  }

  /** How many letters it has that the page did not show before. A clock has none. */
  newLetters(element: Element): number {
    const words = withoutDigits(ownContent(element));
    return this.wordsBefore.has(words) ? 0 : words.length;
  }

  hasRestyled(parts: Element[]): boolean {
    return [...this.restyled].some((element) => parts.some((part) => part.contains(element)));
  }

  /** The outermost element around this one that was not shown before. */
  appearedAround(element: Element): Element | undefined {
    return [...lineage(element)].filter((at) => at !== document.documentElement && !this.before.has(at)).at(-1);
  }

  private note(mutations: MutationRecord[]): void {
    for (const { type, target, addedNodes } of mutations) {
      if (type === 'attributes' && isElement(target)) this.restyled.add(target);
      if (type === 'characterData' && target.parentNode) this.written.add(target.parentNode);
      for (const node of addedNodes) this.written.add(isElement(node) ? node : target);
    }
  }
}

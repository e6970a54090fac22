import { HOOK_SCROLLED } from './events';
import { patch, patchSetter } from './patch';

const SCROLL_METHODS = ['scroll', 'scrollTo', 'scrollBy'] as const;

const positionOf = ({ scrollLeft, scrollTop }: Element): string => `${scrollLeft} ${scrollTop}`;

/** Smooth scrolling needs frames, and would never arrive. */
const atOnce = (args: unknown[]): unknown[] =>
  args.map((one) => (one && typeof one === 'object' ? { ...one, behavior: 'instant' } : one));

/** Returns a function that sends the scroll events that the browser would send in a frame, and says if there were any. */
export function backUpScrolls(isNeeded: () => boolean, signal: AbortSignal): () => boolean {
  /** What may have moved since the last frame, and where it was. Undefined if it is known to have moved. */
  const before = new Map<Element, string | undefined>();
  let moving: EventTarget[] = [];
  const page = (): Element => document.scrollingElement ?? document.documentElement;
  const note = (element: Element): void => void (before.has(element) || before.set(element, positionOf(element)));

  function scrolling(movedBy: (self: never) => Element[]): Parameters<typeof patch>[3] {
    return (call, args, self) => {
      if (!isNeeded()) return call(...args);
      movedBy(self as never).forEach(note);
      return call(...atOnce(args));
    };
  }
  const withAncestors = (element: Element | null): Element[] =>
    element ? [element, ...withAncestors(element.parentElement)] : [];
  const itself = scrolling((element: Element) => [element]);
  for (const name of SCROLL_METHODS) {
    patch(Element.prototype, name, signal, itself);
    patch(
      window,
      name,
      signal,
      scrolling(() => [page()]),
    );
  }
  patch(Element.prototype, 'scrollIntoView', signal, scrolling(withAncestors));
  for (const name of ['scrollTop', 'scrollLeft'] as const) patchSetter(Element.prototype, name, signal, itself);
  // The content script scrolls in a world of its own, which these patches do not reach.
  const noteScrolled = (event: Event): void => void before.set(event.composedPath()[0] as Element, undefined);
  window.addEventListener(HOOK_SCROLLED, noteScrolled, { signal, capture: true });

  const send = (target: EventTarget, type: string): boolean =>
    target.dispatchEvent(new Event(type, { bubbles: target === document }));
  return () => {
    const moved = [...before]
      .filter(([element, position]) => position !== positionOf(element))
      .map(([element]): EventTarget => (element === page() ? document : element));
    before.clear();
    for (const target of moving) if (!moved.includes(target)) send(target, 'scrollend');
    for (const target of moved) send(target, 'scroll');
    moving = moved;
    return moved.length > 0;
  };
}

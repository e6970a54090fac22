import { guarded, trackObservers } from './observers';

interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const rectOf = ({ left, top, right, bottom }: Box): DOMRectReadOnly =>
  new DOMRect(left, top, right - left, bottom - top);
const areaOf = ({ left, top, right, bottom }: Box): number => (right - left) * (bottom - top);

/** Boxes that only touch overlap too, as for the browser's own observer. */
function overlap(a: Box, b: Box): Box | undefined {
  const left = Math.max(a.left, b.left);
  const top = Math.max(a.top, b.top);
  const right = Math.min(a.right, b.right);
  const bottom = Math.min(a.bottom, b.bottom);
  // Scroll positions are whole pixels, so the last fraction of a pixel can never be scrolled into view.
  if (left > right + 1 || top > bottom + 1) return undefined;
  return { left, top, right: Math.max(left, right), bottom: Math.max(top, bottom) };
}

function rootBox({ root, rootMargin }: IntersectionObserver): Box {
  const box = root instanceof Element ? root.getBoundingClientRect() : new DOMRect(0, 0, innerWidth, innerHeight);
  const [top = 0, right = 0, bottom = 0, left = 0] = rootMargin.split(' ').map((margin, i) => {
    const whole = i % 2 ? box.width : box.height;
    return margin.endsWith('%') ? (parseFloat(margin) * whole) / 100 : parseFloat(margin);
  });
  return { left: box.left - left, top: box.top - top, right: box.right + right, bottom: box.bottom + bottom };
}

const parentOf = (element: Element): Element | null | undefined =>
  element.assignedSlot ?? element.parentElement ?? (element.getRootNode() as Partial<ShadowRoot>).host;

/** The part of the target that the panes around it, up to the root, leave in view. */
function unclipped(target: Element, box: Box, root: Node | null): Box | undefined {
  let shown: Box | undefined = box;
  let { position } = getComputedStyle(target);
  for (let above = parentOf(target); shown && above && above !== root; above = parentOf(above)) {
    if (position === 'fixed' || above === document.documentElement) break;
    const style = getComputedStyle(above);
    if (position === 'absolute' && style.position === 'static' && style.transform === 'none') continue;
    position = style.position;
    // The body's overflow belongs to the window, unless the root has its own.
    const isWindow = above === document.body && getComputedStyle(document.documentElement).overflow === 'visible';
    const clips = style.overflow !== 'visible' && !/^(?:inline|contents)$/.test(style.display);
    if (clips && !isWindow) shown = overlap(shown, above.getBoundingClientRect());
  }
  return shown;
}

function entryFor(observer: IntersectionObserver, target: Element, root: Box): IntersectionObserverEntry {
  const box = target.getBoundingClientRect();
  const mayShow = (observer.root || overlap(box, root)) && target.getClientRects().length > 0;
  const clipped = mayShow ? unclipped(target, box, observer.root) : undefined;
  const shown = clipped && overlap(clipped, root);
  const ratio = shown ? Math.min(1, areaOf(box) ? (areaOf(shown) + box.width) / areaOf(box) : 1) : 0;
  return {
    target,
    time: performance.now(),
    boundingClientRect: box,
    rootBounds: rectOf(root),
    intersectionRect: shown ? rectOf(shown) : new DOMRect(),
    intersectionRatio: ratio,
    isIntersecting: Boolean(shown) && ratio >= (observer.thresholds[0] ?? 0),
  };
}

/** An observer is told of a target only when this changes. */
const stateOf = (entry: IntersectionObserverEntry, { thresholds }: IntersectionObserver): string =>
  `${entry.isIntersecting} ${entry.isIntersecting && thresholds.filter((one) => one <= entry.intersectionRatio).length}`;

/** Returns a function that tells the page's IntersectionObservers what the browser would tell them in a frame. */
export function backUpIntersections(onObserve: () => void, signal: AbortSignal): () => void {
  const observers = trackObservers('IntersectionObserver', stateOf, onObserve, signal);
  return () => {
    for (const [observer, { targets, deliver }] of [...observers]) {
      const root = rootBox(observer);
      guarded(() => deliver([...targets.keys()].map((target) => entryFor(observer, target, root))));
    }
  };
}

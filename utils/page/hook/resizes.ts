import { guarded, trackObservers } from './observers';

function entryFor(target: Element): ResizeObserverEntry {
  const style = getComputedStyle(target);
  const sum = (...sides: string[]): number =>
    sides.reduce((total, side) => total + (parseFloat(style.getPropertyValue(`padding-${side}`)) || 0), 0);
  const box = target.getBoundingClientRect();
  // The box has the fractions of a pixel, but is scaled by transforms, which an observer does not see.
  const { offsetWidth = box.width, offsetHeight = box.height } = target as Partial<HTMLElement>;
  const unscaled = (exact: number, whole: number): number => (Math.abs(exact - whole) < 1 ? exact : whole);
  const border = { inlineSize: unscaled(box.width, offsetWidth), blockSize: unscaled(box.height, offsetHeight) };
  const content = {
    inlineSize: Math.max(0, border.inlineSize - (offsetWidth - target.clientWidth) - sum('left', 'right')),
    blockSize: Math.max(0, border.blockSize - (offsetHeight - target.clientHeight) - sum('top', 'bottom')),
  };
  return {
    target,
    contentRect: new DOMRect(sum('left'), sum('top'), content.inlineSize, content.blockSize),
    borderBoxSize: [border],
    contentBoxSize: [content],
    devicePixelContentBoxSize: [content],
  };
}

const stateOf = ({ contentRect, borderBoxSize: [border] }: ResizeObserverEntry): string =>
  [contentRect.width, contentRect.height, border?.inlineSize ?? 0, border?.blockSize ?? 0].map(Math.round).join();

/** Returns a function that tells the page's ResizeObservers what the browser would tell them in a frame. */
export function backUpResizes(onObserve: () => void, signal: AbortSignal): () => void {
  const observers = trackObservers('ResizeObserver', stateOf, onObserve, signal);
  return () => {
    for (const [, { targets, deliver }] of [...observers]) guarded(() => deliver([...targets.keys()].map(entryFor)));
  };
}

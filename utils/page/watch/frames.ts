import { sleep } from '../../core/async';
import { randomId } from '../../core/hash';
import { isFrame, selectElements, selectorParts } from '../../document/dom/select';
import { drawnElements, isHidden } from '../../document/dom/tree';
import { LONG_MS, MOMENT_MS } from '../../model/timeline/durations';

const MARK = 'gleaner-frame:';
// Smaller frames are buttons, badges and banners.
const SMALLEST_FRAME = { width: 200, height: 120 };

const marks = new Set<string>();
const tokens = new WeakMap<Element, string>();

/** Until its server answers, a frame holds an empty document of this origin. */
const isStillBlank = (frame: HTMLIFrameElement): boolean =>
  frame.contentDocument?.URL === 'about:blank' && (/^https?:/.test(frame.src) || Boolean(frame.srcdoc));

/** Waits for frames to have their own pages. No observer sees that happen. */
export async function framesArrive(frames: HTMLIFrameElement[], signal: AbortSignal): Promise<void> {
  const isDue = (frame: HTMLIFrameElement): boolean =>
    isStillBlank(frame) || frame.contentDocument?.readyState === 'loading';
  frames.forEach(markFrame);
  for (const until = performance.now() + LONG_MS; frames.some(isDue) && performance.now() < until;) {
    await sleep(MOMENT_MS, signal);
  }
}

/**
 * The worker knows frames by number and the page knows them as elements. A token posted into the element,
 * and then claimed by the script inside it, joins the two.
 */
export function markFrame(frame: HTMLIFrameElement): string {
  const token = tokens.get(frame) ?? randomId();
  if (!tokens.has(frame)) frame.addEventListener('load', () => markFrame(frame));
  tokens.set(frame, token);
  // A lazy frame does not load until it is near the screen.
  if (frame.loading === 'lazy') frame.loading = 'eager';
  if (!isStillBlank(frame)) frame.contentWindow?.postMessage(MARK + token, '*');
  return token;
}

export function listenForMarks(): void {
  const note = (event: MessageEvent): void => {
    if (event.source !== window.parent || typeof event.data !== 'string' || !event.data.startsWith(MARK)) return;
    event.stopImmediatePropagation();
    marks.add(event.data.slice(MARK.length));
  };
  if (window !== window.top) window.addEventListener('message', note, true);
}

export const hasMark = (token: string): boolean => marks.has(token);

/** Where a selector first enters a frame. `none` if it is known not to; undefined while that cannot be told. */
export function frameCrossing(selector: string): { frame: HTMLIFrameElement; rest: string } | 'none' | undefined {
  const parts = selectorParts(selector);
  for (let i = 1; i < parts.length; i++) {
    const [element] = selectElements(document, parts.slice(0, i).join(' >>> '));
    if (!element) return;
    if (isFrame(element)) return { frame: element, rest: parts.slice(i).join(' >>> ') };
  }
  return 'none';
}

/** The frames that these selectors go into. */
export const framesOf = (selectors: string[]): HTMLIFrameElement[] =>
  selectors.map(frameCrossing).flatMap((crossing) => (typeof crossing === 'object' ? [crossing.frame] : []));

/** The frames that are large enough to hold a list. */
export function contentFrames(): HTMLIFrameElement[] {
  const frames = window.length
    ? [...document.querySelectorAll('iframe, frame')]
    : [...drawnElements(document.documentElement)];
  return frames.filter(isFrame).filter((frame) => {
    const { width, height } = frame.getBoundingClientRect();
    return width >= SMALLEST_FRAME.width && height >= SMALLEST_FRAME.height && !isHidden(frame);
  });
}

import { browser, type Browser } from 'wxt/browser';
import { CLOCK_PORT } from '../../model/messages/ports';
import { backUpTimers } from '../hook/backup-timers';
import { HOOK_SCROLLED, HOOK_TICK } from '../hook/events';

// Ticks pile up while the page is busy, and only the first of a pile is of use.
const MIN_TICK_GAP_MS = 4;

let port: Browser.runtime.Port | undefined;
let runTimers: (() => void) | undefined;
let lastTickAt = 0;
const tickWaiters = new Set<() => void>();

function tick(): void {
  if (performance.now() - lastTickAt < MIN_TICK_GAP_MS) return;
  document.dispatchEvent(new Event(HOOK_TICK));
  runTimers?.();
  lastTickAt = performance.now();
  for (const waiter of [...tickWaiters]) waiter();
}

/** While a driven tab is hidden, the worker's ticks take the place of its frames and of its throttled timers. */
export function setTicking(isDriven: boolean): void {
  const isWanted = isDriven && document.hidden;
  if (isWanted === Boolean(port)) return;
  port?.disconnect();
  port = undefined;
  if (!isWanted) return;
  runTimers ??= backUpTimers(() => Boolean(port), new AbortController().signal);
  const opened = (port = browser.runtime.connect({ name: CLOCK_PORT }));
  opened.onMessage.addListener(tick);
  opened.onDisconnect.addListener(() => void (port === opened && (port = undefined)));
}

export const hasTicks = (): boolean => Boolean(port);

/** Calls back after the next frame, or the tick that takes its place, so that the page has had its turn in it. */
export function onNextFrame(callback: () => void): void {
  const once = (): void => {
    cancelAnimationFrame(frame);
    if (tickWaiters.delete(once)) setTimeout(callback);
  };
  const frame = requestAnimationFrame(once);
  tickWaiters.add(once);
}

/** A hidden tab sends no scroll event, so the hook is asked to. */
export function noteScrolled(element: Element): void {
  if (!document.hidden) return;
  // The hook cannot see into a closed shadow root.
  const isClosed = (element.getRootNode() as Partial<ShadowRoot>).mode === 'closed';
  element.dispatchEvent(new Event(isClosed ? 'scroll' : HOOK_SCROLLED, { composed: !isClosed }));
}

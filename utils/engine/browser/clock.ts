import { browser, type Browser } from 'wxt/browser';
import { CLOCK_PORT } from '../../model/messages/ports';
import { isDriven } from './tab-events';

const FRAME_MS = 16;

const ports = new Set<Browser.runtime.Port>();
let timer: ReturnType<typeof setInterval> | undefined;

function drop(port: Browser.runtime.Port): void {
  // A port that closes as its page leaves has an error, which the browser logs unless it is read.
  void browser.runtime.lastError;
  ports.delete(port);
  if (ports.size) return;
  clearInterval(timer);
  timer = undefined;
}

function tick(): void {
  for (const port of ports) {
    try {
      if (!isDriven(port.sender?.tab?.id ?? -1)) throw new Error('its run has ended');
      port.postMessage(0);
    } catch {
      port.disconnect();
      drop(port);
    }
  }
}

/** The browser throttles a hidden tab's timers, but not the worker's, nor the messages between them. */
export function serveClock(): void {
  browser.runtime.onConnect.addListener((port) => {
    if (port.name !== CLOCK_PORT) return;
    ports.add(port);
    port.onDisconnect.addListener(drop);
    timer ??= setInterval(tick, FRAME_MS);
  });
}

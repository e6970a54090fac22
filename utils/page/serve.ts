import { browser } from 'wxt/browser';
import { openClosedShadows } from '../browser/shadows';
import { messageOf } from '../errors';
import type { Hello, PageMessage, PageReply, Welcome } from '../messages/page-calls';
import { PANEL_PORT } from '../messages/ports';
import { hasMark, listenForMarks } from './frames';
import { createHandlers, WrongDocument } from './handlers';
import { clearOutlines } from './outline';
import { PageWatch } from './watch';

type Handler = (argument: unknown, signal: AbortSignal) => unknown;

/** Answers the worker's calls in this frame. */
export function servePage(): void {
  // A script that is injected twice serves once, unless the first belongs to an extension since reloaded.
  const shared = globalThis as { gleanerServes?: () => boolean };
  if (shared.gleanerServes?.()) return;
  const { runtime } = browser;
  shared.gleanerServes = () => Boolean(runtime.id);

  openClosedShadows();
  listenForMarks();
  const watch = new PageWatch();
  const handlers = createHandlers(watch);
  let current = new AbortController();
  let called = false;
  let driven = false;
  let panels = 0;
  watch.start();

  const welcome = runtime.sendMessage<Hello, Welcome | undefined>({ type: 'hello' }).catch(() => undefined);
  void welcome.then((answer) => {
    if (answer?.driven) watch.order('drive');
    else if (!called) watch.stop();
  });
  window.addEventListener('pagehide', () => current.abort(new WrongDocument()));

  async function answer({ call, argument }: PageMessage): Promise<PageReply> {
    if (call === 'claim') return { value: (await welcome)?.frameId };
    if (call !== 'ping' && call !== 'html') {
      // The worker asks one thing at a time, so whatever is still waiting has been given up.
      current.abort(new WrongDocument());
      current = new AbortController();
      called = true;
      watch.start();
    }
    if (call === 'read') clearOutlines();
    if (call === 'read' || call === 'step' || call === 'release') driven = call !== 'release';
    try {
      return { value: await (handlers[call] as Handler)(argument, current.signal) };
    } catch (error) {
      return error instanceof WrongDocument ? { gone: true } : { error: messageOf(error) };
    }
  }

  // The panel holds a port for as long as it shows this page.
  runtime.onConnect.addListener((port) => {
    if (port.name !== PANEL_PORT) return;
    panels++;
    port.onDisconnect.addListener(() => !--panels && !driven && void answer({ call: 'release', argument: null }));
  });

  runtime.onMessage.addListener((message: PageMessage, sender) => {
    if (sender.id !== runtime.id) return;
    const isOurs =
      message.call === 'claim' ? hasMark(message.argument as string) : Object.hasOwn(handlers, message.call);
    return isOurs ? answer(message) : undefined;
  });
}

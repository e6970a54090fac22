import { browser, type Browser } from 'wxt/browser';
import type { Hello, Welcome } from '../../model/messages/page-calls';
import type { PointerResult, PointerOrder } from '../../model/messages/pointing';
import { POINTER_PORT } from '../../model/messages/ports';
import { openClosedShadows } from '../watch/shadows';
import { Picker } from './picker';
import { record } from './recorder';

function servePort(port: Browser.runtime.Port, welcome: Promise<Welcome>): void {
  const connected = new AbortController();
  let picker: Picker | undefined;

  async function handleOrder(order: PointerOrder): Promise<void> {
    const { frameId } = await welcome;
    const report = (finding: PointerResult): void =>
      void (connected.signal.aborted || port.postMessage({ frameId, finding }));
    if (order.order === 'record') record(report, connected.signal);
    else if (order.order === 'widen') picker?.widen();
    else if ((order.within?.frameId ?? frameId) === frameId)
      picker = new Picker(order.goal, order.within?.rows, report, connected.signal);
  }

  port.onDisconnect.addListener(() => connected.abort());
  port.onMessage.addListener(
    (order: PointerOrder) =>
      void handleOrder(order)
        .then(() => port.postMessage('ready'))
        .catch(() => {}),
  );
}

/** Picks and records in this frame, for as long as the panel holds a port to it. */
export function servePointer(): void {
  const shared = globalThis as { gleanerPoints?: () => boolean };
  if (shared.gleanerPoints?.()) return;
  const { runtime } = browser;
  shared.gleanerPoints = () => Boolean(runtime.id);
  openClosedShadows();
  const welcome = runtime.sendMessage<Hello, Welcome>({ type: 'hello' });
  runtime.onConnect.addListener((port) => port.name === POINTER_PORT && servePort(port, welcome));
}

import { browser, type Browser } from 'wxt/browser';
import type { Hello, Welcome } from '../../model/messages/page-calls';
import type { OutlineEvent, PointerResult, PointerOrder } from '../../model/messages/pointing';
import { POINTER_PORT } from '../../model/messages/ports';
import { openClosedShadows } from '../watch/shadows';
import { listenToKeys } from './keys';
import { closeRow, openRow, watchOpened } from './opened';
import { Picker } from './picker';
import { record } from './recorder';

function servePort(port: Browser.runtime.Port, welcome: Promise<Welcome>): void {
  const connected = new AbortController();
  let picker: Picker | undefined;

  async function handleOrder(order: PointerOrder): Promise<void> {
    const { frameId } = await welcome;
    const report = (finding: PointerResult): void =>
      void (connected.signal.aborted || port.postMessage({ frameId, finding }));
    const tell = (outline: OutlineEvent): void =>
      void (connected.signal.aborted || port.postMessage({ frameId, outline }));
    const { signal } = connected;
    if (order.order === 'record')
      return record(report, signal, order.list?.frameId === frameId ? order.list.rows : undefined);
    if (order.order === 'move') return order.frameId === frameId ? picker?.move(order) : picker?.clear();
    if (order.order === 'pick') {
      const cancel = (): void => report({ found: 'cancel' });
      listenToKeys((move) => tell({ event: 'key', move }), cancel, signal);
    }
    if (order.within && order.within.frameId !== frameId) return;
    if (order.order === 'open') return openRow(order);
    if (order.order === 'close') return report(await closeRow());
    picker = new Picker(order, { report, tell }, signal);
    tell({ event: 'listening' });
    if (order.goal === 'opened') watchOpened(report, signal);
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

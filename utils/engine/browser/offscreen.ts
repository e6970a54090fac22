import { browser } from 'wxt/browser';
import { afterRunningFor } from '../../core/deadline';
import type { OffscreenCalls, OffscreenReply, OffscreenRequest } from '../../model/messages/offscreen-calls';
import { callerOver, type Call } from '../../model/messages/protocol';

const PAGE = '/offscreen.html';
const RESPONSE_DEADLINE_MS = 120_000;

interface Receiver {
  url: string;
  postMessage(message: unknown, transfer: Transferable[]): void;
}
/** Only Firefox's background page has one. */
declare const document: {
  createElement(tag: 'iframe'): EventTarget & {
    contentWindow: { postMessage(message: unknown, origin: string, transfer: Transferable[]): void };
  };
  body: { append(element: EventTarget): void };
};
declare const clients: { matchAll(options: { includeUncontrolled: boolean }): Promise<Receiver[]> };

const waiting = new Map<number, (reply: OffscreenReply) => void>();
let connection: Promise<MessagePort> | undefined;
let lastId = 0;

async function handToDocument(port: MessagePort): Promise<void> {
  const find = async (): Promise<Receiver | undefined> =>
    (await clients.matchAll({ includeUncontrolled: true })).find(({ url }) => url.endsWith(PAGE));
  if (!(await browser.offscreen.hasDocument())) {
    const justification = 'Reads the rows of fetched pages without rendering them, and holds files to be saved.';
    await browser.offscreen.createDocument({ url: PAGE, reasons: ['DOM_PARSER', 'WORKERS', 'BLOBS'], justification });
  }
  const receiver = await find();
  if (!receiver) throw new Error('the offscreen document did not open');
  receiver.postMessage(null, [port]);
}

/** Firefox has no offscreen documents, but its background page can hold a frame. */
async function handToFrame(port: MessagePort): Promise<void> {
  const frame = Object.assign(document.createElement('iframe'), { src: PAGE });
  await new Promise((loaded) => {
    frame.addEventListener('load', loaded);
    document.body.append(frame);
  });
  frame.contentWindow.postMessage(null, location.origin, [port]);
}

/** A port of its own carries bytes as they are, and does not pass through the browser's process as messages do. */
async function connect(): Promise<MessagePort> {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = ({ data }: MessageEvent<OffscreenReply>) => waiting.get(data.id)?.(data);
  await (import.meta.env.FIREFOX ? handToFrame(port2) : handToDocument(port2));
  return port1;
}

async function send(message: Call<keyof OffscreenCalls>): Promise<OffscreenReply> {
  const port = await (connection ??= connect()).catch((error: unknown) => {
    connection = undefined;
    throw error;
  });
  const request: OffscreenRequest = { id: ++lastId, ...message };
  return new Promise<OffscreenReply>((resolve) => {
    const finish = (result: OffscreenReply): void => {
      cancel();
      waiting.delete(request.id);
      resolve(result);
    };
    const cancel = afterRunningFor(RESPONSE_DEADLINE_MS, () => {
      connection = undefined;
      finish({ id: request.id, error: 'the parser stopped responding' });
    });
    waiting.set(request.id, finish);
    port.postMessage(request);
  });
}

/** Calls the offscreen document. */
export const offscreen = callerOver<OffscreenCalls>(send);

import { browser } from 'wxt/browser';
import type { CommandLineMessage } from '../../model/messages/command-line';
import { answerCall, replyWith, type Call, type Reply } from '../../model/messages/protocol';
import { isOwnPage } from '../../model/messages/sender';
import { bridgeCalls, bridgeStreams, type BridgeCalls, type BridgeStreams } from './calls';

export type BridgeMessage =
  Call<keyof BridgeCalls> | { stream: keyof BridgeStreams; argument: unknown; cursor: number } | { drop: number };

/** The bridge page's window, as the command line sees it. Text crosses far faster than objects. */
export interface BridgeWindow {
  gleaner(message: string): Promise<string>;
  /** Put there by the command line. */
  commandLine(message: CommandLineMessage): Promise<Reply>;
}

const cursors = new Map<number, AsyncIterator<unknown>>();

function readPart({ stream, argument, cursor }: Extract<BridgeMessage, { stream: string }>): Promise<unknown> {
  const parts = cursors.get(cursor) ?? bridgeStreams[stream](argument as never);
  cursors.set(cursor, parts);
  return parts.next();
}

function serve(message: BridgeMessage): Promise<Reply> {
  if ('call' in message) return answerCall(bridgeCalls, message);
  return replyWith(() => ('drop' in message ? cursors.delete(message.drop) : readPart(message)));
}

export function serveBridge(): void {
  const bridge = window as unknown as BridgeWindow;
  bridge.gleaner = async (text) => JSON.stringify(await serve(JSON.parse(text) as BridgeMessage));
  browser.runtime.onMessage.addListener((message: CommandLineMessage | null, sender) =>
    message?.type === 'command-line' && isOwnPage(sender) ? bridge.commandLine(message) : undefined,
  );
}

import { browser } from 'wxt/browser';
import type { CommandLineMessage, Reply } from '../../model/messages/command-line';
import { replyWith } from '../../model/messages/replies';
import { isOwnPage } from '../../model/messages/sender';
import { bridgeCalls, bridgeStreams, type BridgeCalls, type BridgeStreams } from './calls';

export type BridgeOrder =
  | { call: keyof BridgeCalls; argument: unknown }
  | { stream: keyof BridgeStreams; argument: unknown; cursor: number }
  | { drop: number };

/** The bridge page's window, as the command line sees it. Text crosses far faster than objects. */
export interface BridgeWindow {
  gleaner(order: string): Promise<string>;
  /** Put there by the command line. */
  commandLine(message: CommandLineMessage): Promise<Reply>;
}

const cursors = new Map<number, AsyncIterator<unknown>>();

async function obey(order: BridgeOrder): Promise<unknown> {
  if ('call' in order) return bridgeCalls[order.call](order.argument as never);
  if ('drop' in order) return cursors.delete(order.drop);
  if (!cursors.has(order.cursor)) cursors.set(order.cursor, bridgeStreams[order.stream](order.argument as never));
  return cursors.get(order.cursor)!.next();
}

export function serveBridge(): void {
  const bridge = window as unknown as BridgeWindow;
  bridge.gleaner = async (order) => JSON.stringify(await replyWith(() => obey(JSON.parse(order) as BridgeOrder)));
  browser.runtime.onMessage.addListener((message: CommandLineMessage | null, sender) =>
    message?.type === 'command-line' && isOwnPage(sender) ? bridge.commandLine(message) : undefined,
  );
}

import type { Page } from 'puppeteer-core';
import { MAX_SILENCE_SECONDS, whileAnswering } from '../../utils/core/heartbeat';
import type { CommandLineCalls, CommandLineMessage } from '../../utils/model/messages/command-line';
import { replyWith, valueOf } from '../../utils/model/messages/replies';
import type { Answers, RequestOf, RequestReply, RequestType } from '../../utils/model/messages/requests';
import type { BridgeCalls, BridgeStreams } from '../../utils/ui/bridge/calls';
import type { BridgeOrder, BridgeWindow } from '../../utils/ui/bridge/serve';
import { postponeExit } from '../terminal/interrupt';
import { cameraOf } from './camera';
import { parseProxy } from './launch';
import { openSession, type BrowserOptions, type BrowserSession } from './session';

type Yielded<Stream> = Stream extends (argument: never) => AsyncIterable<infer Item> ? Item : never;

export class BrowserGone extends Error {
  constructor() {
    super('The browser closed unexpectedly. What it had stored is intact.');
  }
}

const browserSilence = (): Error =>
  new Error(`The browser has not answered for ${MAX_SILENCE_SECONDS} s. What it had stored is intact. Run this again.`);

/** Bytes cross the bridge as base64. */
export async function* decoded(parts: AsyncIterable<string>): AsyncGenerator<Uint8Array> {
  for await (const part of parts) yield Buffer.from(part, 'base64');
}

/** The line to the extension: one of its own pages, held open, which speaks to the worker as the panel does. */
export class Bridge {
  /** What the worker can ask in return. */
  readonly answers: Partial<CommandLineCalls>;
  private cursors = 0;

  private constructor(
    readonly session: BrowserSession,
    private readonly page: Page,
  ) {
    this.answers = { capture: cameraOf(session.browser) };
  }

  static async open(options: BrowserOptions): Promise<Bridge> {
    const session = await openSession('granted', options);
    try {
      const page = (await session.browser.pages())[0] ?? (await session.browser.newPage());
      const bridge = new Bridge(session, page);
      await page.goto(`chrome-extension://${session.extensionId}/bridge.html`);
      await page.exposeFunction('commandLine', ({ call, argument }: CommandLineMessage) =>
        replyWith(() => bridge.answers[call]!(argument as never)),
      );
      const proxy = options.proxy ? parseProxy(options.proxy) : undefined;
      if (proxy?.username) {
        await bridge.call('answerProxy', {
          username: decodeURIComponent(proxy.username),
          password: decodeURIComponent(proxy.password),
        });
      }
      return bridge;
    } catch (error) {
      await session.close();
      throw error;
    }
  }

  ask<Type extends RequestType>(type: Type, argument: RequestOf<Type>): Promise<Answers[Type]> {
    return this.call('request', { type, argument }) as Promise<Answers[Type]>;
  }

  call<Call extends keyof BridgeCalls>(
    call: Call,
    argument: Parameters<BridgeCalls[Call]>[0],
  ): ReturnType<BridgeCalls[Call]> {
    return this.order({ call, argument }) as ReturnType<BridgeCalls[Call]>;
  }

  /** The next part is read in the browser while this one is written out. */
  async *stream<Stream extends keyof BridgeStreams>(
    stream: Stream,
    argument: Parameters<BridgeStreams[Stream]>[0],
  ): AsyncGenerator<Yielded<BridgeStreams[Stream]>> {
    const cursor = ++this.cursors;
    const read = (): Promise<IteratorResult<Yielded<BridgeStreams[Stream]>>> => {
      const part = this.order({ stream, argument, cursor });
      part.catch(() => {});
      return part as ReturnType<typeof read>;
    };
    try {
      for (let part = await read(); !part.done;) {
        const next = read();
        yield part.value;
        part = await next;
      }
    } finally {
      await this.order({ drop: cursor }).catch(() => {});
    }
  }

  private async order(order: BridgeOrder): Promise<unknown> {
    const obey = (text: string): Promise<string> => (window as unknown as BridgeWindow).gleaner(text);
    const sent = this.page.evaluate(obey, JSON.stringify(order)).catch(() => {
      throw new BrowserGone();
    });
    const reply = await whileAnswering(sent, this.session.ping, browserSilence);
    postponeExit();
    return valueOf(JSON.parse(reply) as RequestReply);
  }
}

import { browser } from 'wxt/browser';
import { valueOf } from './replies';
import type { Answers, RequestMessage, RequestOf, RequestReply, RequestType } from './requests';

const TRIES = 3;

/** The worker may be stopped under a request. Only `start` would do harm if it ran twice. */
export async function send(message: RequestMessage): Promise<RequestReply> {
  for (let tries = 1; ; tries++) {
    try {
      const reply = await browser.runtime.sendMessage<RequestMessage, RequestReply | undefined>(message);
      if (!reply) throw new Error('Gleaner did not answer.');
      return reply;
    } catch (error) {
      if (tries === TRIES || message.type === 'start') throw error;
      await new Promise((resolve) => setTimeout(resolve, 100 * tries));
    }
  }
}

export const ask = async <Type extends RequestType>(type: Type, argument: RequestOf<Type>): Promise<Answers[Type]> =>
  valueOf(await send({ type, argument })) as Answers[Type];

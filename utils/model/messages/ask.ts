import { browser } from 'wxt/browser';
import { MAX_SILENCE_SECONDS, whileAlive } from '../../core/heartbeat';
import { sendAnySize } from './large-request';
import { callerOver, type Reply } from './protocol';
import type { RequestMessage, Requests } from './requests';

const TRIES = 3;

/** The worker may be stopped under a request. Only `start` would do harm if it ran twice. */
async function deliver(message: RequestMessage): Promise<Reply> {
  for (let tries = 1; ; tries++) {
    try {
      const reply = await browser.runtime.sendMessage<RequestMessage, Reply | undefined>(message);
      if (!reply) throw new Error('Gleaner did not answer.');
      return reply;
    } catch (error) {
      if (tries === TRIES || message.type === 'start') throw error;
      await new Promise((resolve) => setTimeout(resolve, 100 * tries));
    }
  }
}

const ping = (): Promise<unknown> => browser.runtime.sendMessage({ type: 'ping' });

const silence = (): Error =>
  new Error(
    `Gleaner's background worker has not answered for ${MAX_SILENCE_SECONDS} s. What it had stored is intact. ` +
      'Restart the browser or the command, and resume.',
  );

/** Calls the service worker. A request may take any time, as long as the worker answers pings. */
export const ask = callerOver<Requests>(({ call, argument }) =>
  whileAlive(sendAnySize({ type: call, argument }, deliver), ping, silence),
);

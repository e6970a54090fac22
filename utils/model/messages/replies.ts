import { InputError, messageOf } from '../../core/errors';
import { Halt } from '../run/errors';
import type { RequestReply } from './requests';

/** An error loses its class on the way to another context, so the class travels beside it. */
export async function replyWith(work: () => unknown): Promise<RequestReply> {
  try {
    return { value: (await work()) ?? null };
  } catch (error) {
    const isLogin = error instanceof Halt && error.reason === 'login';
    return { error: messageOf(error), kind: error instanceof InputError ? 'input' : isLogin ? 'login' : undefined };
  }
}

export function valueOf(reply: RequestReply): unknown {
  if ('value' in reply) return reply.value;
  if (reply.kind === 'login') throw new Halt('login', reply.error);
  throw reply.kind === 'input' ? new InputError(reply.error) : new Error(reply.error);
}

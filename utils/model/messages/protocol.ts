// How one context calls another. A protocol is an interface whose methods each take one argument. Each protocol has
// its own transport, which checks the sender; the types, the dispatch and the errors are the same for all.
import { InputError, messageOf } from '../../core/errors';
import type { WaitReport } from '../reading/waits';
import { DocumentGone, Halt, PageTooLarge } from '../run/errors';

export type ArgumentOf<Method> = Method extends (argument: infer Argument) => unknown ? Argument : never;
export type ResultOf<Method> = Method extends (argument: never) => infer Result ? Awaited<Result> : never;

export interface Call<Name = string> {
  call: Name;
  argument: unknown;
}

/**
 * An error loses its class on the way to another context, so `kind` carries it. A content script adds the `waits` that
 * the call went through.
 */
export type Reply =
  | { value: unknown; waits?: WaitReport[] }
  | { error: string; kind?: 'input' | 'login' | 'gone' | 'too-large' | 'too-deep' };

export type Caller<Protocol> = <Name extends keyof Protocol>(
  call: Name,
  argument: ArgumentOf<Protocol[Name]>,
) => Promise<ResultOf<Protocol[Name]>>;

/** A handler that returns nothing has the result null. */
type Returned<Result> = [Result] extends [null] ? null | void : Result;

export type Handlers<Protocol, Context = void> = {
  [Name in keyof Protocol]: (
    argument: ArgumentOf<Protocol[Name]>,
    context: Context,
  ) => Returned<ResultOf<Protocol[Name]>> | Promise<Returned<ResultOf<Protocol[Name]>>>;
};

function kindOf(error: unknown): Extract<Reply, { error: string }>['kind'] {
  if (error instanceof InputError) return 'input';
  if (error instanceof DocumentGone) return 'gone';
  if (/^(?:Maximum call stack|too much recursion)/.test(messageOf(error))) return 'too-deep';
  if (error instanceof PageTooLarge) return 'too-large';
  return error instanceof Halt && error.reason === 'login' ? 'login' : undefined;
}

export async function replyWith(work: () => unknown): Promise<Reply> {
  try {
    return { value: (await work()) ?? null };
  } catch (error) {
    return { error: messageOf(error), kind: kindOf(error) };
  }
}

/** The serving side: runs the handler that a call names. */
export function answerCall<Context>(
  handlers: Partial<Record<string, (argument: never, context: Context) => unknown>>,
  { call, argument }: Call,
  context?: Context,
): Promise<Reply> {
  return replyWith(() => {
    const handler = Object.hasOwn(handlers, call) ? handlers[call] : undefined;
    if (!handler) throw new Error(`There is no call named "${call}".`);
    return handler(argument as never, context as Context);
  });
}

export function valueOf(reply: Reply): unknown {
  if ('value' in reply) return reply.value;
  if (reply.kind === 'login') throw new Halt('login', { code: 'text', text: reply.error });
  if (reply.kind === 'gone') throw new DocumentGone();
  throw reply.kind === 'input' ? new InputError(reply.error) : new Error(reply.error);
}

/** The calling side: gives a protocol's typed calls over a transport. */
export function callerOver<Protocol>(send: (message: Call<keyof Protocol>) => Promise<Reply>): Caller<Protocol> {
  return async (call, argument) => valueOf(await send({ call, argument })) as never;
}

import { browser } from 'wxt/browser';
import type { Capture } from '../recipe/schema';
import type { SubmitterCalls, WorkerCalls } from './cluster';

/** What the worker can ask of the command line that started its browser. */
export interface CommandLineCalls extends SubmitterCalls, WorkerCalls {
  /** Gives a `data:` address. */
  capture(job: { token: string; form: Exclude<Capture, 'html'> }): Promise<string>;
}

export interface CommandLineMessage {
  type: 'command-line';
  call: keyof CommandLineCalls;
  argument: unknown;
}

export type Reply = { value: unknown } | { error: string };

/** The command line loads a copy of the extension whose manifest alone may answer a proxy. */
export const hasCommandLine = (): boolean =>
  Boolean(browser.runtime.getManifest().permissions?.includes('webRequestAuthProvider'));

export async function askCommandLine<Call extends keyof CommandLineCalls>(
  call: Call,
  argument: Parameters<CommandLineCalls[Call]>[0],
): Promise<Awaited<ReturnType<CommandLineCalls[Call]>>> {
  const reply = await browser.runtime.sendMessage<CommandLineMessage, Reply>({ type: 'command-line', call, argument });
  if ('error' in reply) throw new Error(reply.error);
  return reply.value as Awaited<ReturnType<CommandLineCalls[Call]>>;
}

import { browser } from 'wxt/browser';
import type { Capture } from '../recipe/schema';
import type { SubmitterCalls, WorkerCalls } from './cluster';
import { callerOver, type Call, type Reply } from './protocol';

/** What the worker can ask of the command line that started its browser. */
export interface CommandLineCalls extends SubmitterCalls, WorkerCalls {
  /** Gives a `data:` address. */
  capture(job: { token: string; form: Exclude<Capture, 'html'> }): Promise<string>;
}

export interface CommandLineMessage extends Call<keyof CommandLineCalls> {
  type: 'command-line';
}

/** The command line loads a copy of the extension whose manifest alone may answer a proxy. */
export const hasCommandLine = (): boolean =>
  Boolean(browser.runtime.getManifest().permissions?.includes('webRequestAuthProvider'));

export const askCommandLine = callerOver<CommandLineCalls>((message) =>
  browser.runtime.sendMessage<CommandLineMessage, Reply>({ type: 'command-line', ...message }),
);

import { browser } from 'wxt/browser';
import type { Session } from '../../engine/visit/run-context';

// Session storage is in memory. It outlives the worker and not the browser, which tells the two restarts apart.
const keyOf = (runId: number): string => `run:${runId}`;

export async function sessionOf(runId: number): Promise<Session | undefined> {
  return (await browser.storage.session.get(keyOf(runId)))[keyOf(runId)] as Session | undefined;
}

export const keepSession = (runId: number, session: Session): Promise<void> =>
  browser.storage.session.set({ [keyOf(runId)]: session });

export const forgetSession = (runId: number): Promise<void> => browser.storage.session.remove(keyOf(runId));

// The runs whose files the user has asked for, and has yet to get. All of the extension's pages share them.
import { browser } from 'wxt/browser';
import { filesStored, hasEnded } from '../../data/report/verdict';
import type { Run } from '../../model/run/types';

export interface OwedFiles {
  runId: number;
  /** The run whose rows name the files, if that is another. */
  rowsRunId?: number;
}

const KEY = 'owed-files';

export async function owedFiles(): Promise<OwedFiles[]> {
  return ((await browser.storage.local.get(KEY))[KEY] as OwedFiles[] | undefined) ?? [];
}

const without = (all: OwedFiles[], runId: number): OwedFiles[] => all.filter((one) => one.runId !== runId);

export async function oweFiles(owed: OwedFiles): Promise<void> {
  await navigator.locks.request(KEY, async () =>
    browser.storage.local.set({ [KEY]: [...without(await owedFiles(), owed.runId), owed] }),
  );
}

const hasFilesToSave = (run: Run): boolean =>
  run.kind === 'download' ? run.stop?.reason === 'finished' && filesStored(run) > 0 : run.rows > 0;

/**
 * Saves the files of a run that has ended, in only one of the pages that try. If that page closes in the middle, they
 * stay owed. If saving fails, they do not, and the caller must say so. Null stands for a deleted run.
 */
export async function deliverFiles(runId: number, run: Run | null, save: (run: Run) => Promise<void>): Promise<void> {
  if (run && !hasEnded(run)) return;
  await navigator.locks.request(`${KEY} ${runId}`, async () => {
    if (!(await owedFiles()).some((one) => one.runId === runId)) return;
    try {
      if (run && hasFilesToSave(run)) await save(run);
    } finally {
      await navigator.locks.request(KEY, async () =>
        browser.storage.local.set({ [KEY]: without(await owedFiles(), runId) }),
      );
    }
  });
}

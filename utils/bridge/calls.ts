import { browser } from 'wxt/browser';
import { detectSaved } from '../inspect/detect-saved';
import { send } from '../messages/ask';
import { valueOf } from '../messages/replies';
import type { RequestMessage } from '../messages/requests';
import type { Recipe } from '../recipe/schema';
import { problemsOf, reportLines } from '../report/lines';
import type { Column } from '../store/columns';
import { runTable } from '../store/run-table';
import { latestRunOf, loadRun } from '../store/runs';
import { fromBase64 } from './base64';

/** What the command line can ask of the extension's page that it holds open. Arguments and answers are JSON. */
export const bridgeCalls = {
  request: async (message: RequestMessage): Promise<unknown> => valueOf(await send(message)),
  latestRunId: async (recipe: Recipe): Promise<number | null> => (await latestRunOf(recipe))?.id ?? null,
  recipeOf: async (runId: number): Promise<Recipe> => (await loadRun(runId)).recipe,
  columnsOf: async (runId: number): Promise<Column[]> => (await runTable(runId)).columns,
  problems: ({ runId, limit }: { runId: number; limit: number }) => problemsOf(runId, limit),
  detectSaved: ({ base64, fileUrl }: { base64: string; fileUrl: string }) => detectSaved(fromBase64(base64), fileUrl),
  async answerProxy(authCredentials: { username: string; password: string }): Promise<void> {
    // A request that is asked twice was refused, and the same answer would be refused for ever.
    const asked = new Set<string>();
    browser.webRequest.onAuthRequired.addListener(
      ({ isProxy, requestId }) => {
        const isFirst = isProxy && !asked.has(requestId) && asked.add(requestId);
        return isFirst ? { authCredentials } : { cancel: true };
      },
      { urls: ['<all_urls>'] },
      ['blocking'],
    );
  },
};

/** What is too large for one answer, and is read a part at a time. */
export const bridgeStreams = {
  async *rows(runId: number) {
    yield* (await runTable(runId)).batches();
  },
  report: reportLines,
};

export type BridgeCalls = typeof bridgeCalls;
export type BridgeStreams = typeof bridgeStreams;

import { browser } from 'wxt/browser';
import { fromBase64, toBase64 } from '../../core/base64';
import { partsOf } from '../../core/streams';
import { restoreBackup } from '../../data/backup/restore';
import { writeBackup } from '../../data/backup/write';
import { markDelivered } from '../../data/delivery/ledger';
import { collectionNamed, deleteCollection, listCollections } from '../../data/collections/store';
import { collectionTable } from '../../data/collections/table';
import { listFiles, storedFile } from '../../data/files/listing';
import type { TakenPaths } from '../../data/files/names';
import { markdownFiles } from '../../data/map/markdown';
import { problemsOf, reportLines } from '../../data/report/lines';
import { verdictOf } from '../../data/report/verdict';
import { runTable } from '../../data/rows/run-table';
import { restOfLog } from '../../data/store/log';
import { latestRunOf, loadRun, runsOfScrape } from '../../data/store/runs';
import type { Collection } from '../../model/collections/types';
import { ask } from '../../model/messages/ask';
import type { Call } from '../../model/messages/protocol';
import type { Requests } from '../../model/messages/requests';
import type { DetectOptions } from '../../model/messages/detection';
import type { Recipe } from '../../model/recipe/schema';
import type { TableHead } from '../../model/table/table';
import { sharedSnapshots } from '../bug-report/snapshots';
import { detectSaved } from './detect-saved';

/** A file that the command line is handing over, a part at a time. */
const upload: Blob[] = [];

/** What the command line can ask of the extension's page that it holds open. Arguments and results are JSON. */
export const bridgeCalls = {
  request: ({ call, argument }: Call<keyof Requests>): Promise<unknown> => ask(call, argument as never),
  latestRunId: async (recipe: Recipe): Promise<number | null> => (await latestRunOf(recipe))?.id ?? null,
  recipeOf: async (runId: number): Promise<Recipe> => (await loadRun(runId)).recipe,
  markDelivered,
  async completeRunBefore(runId: number): Promise<number | null> {
    const { run } = await loadRun(runId);
    const earlier = (await runsOfScrape(run.scrapeId)).filter(({ createdAt }) => createdAt < run.createdAt);
    return earlier.findLast((one) => !verdictOf(one).code)?.id ?? null;
  },
  tableHead: (runId: number): Promise<TableHead> => runTable(runId),
  collections: listCollections,
  async collectionHead(name: string): Promise<{ collection: Collection; head: TableHead }> {
    const collection = await collectionNamed(name);
    return { collection, head: collectionTable(collection) };
  },
  deleteCollection,
  upload: async (base64: string): Promise<void> => void upload.push(new Blob([fromBase64(base64)])),
  restoreUpload: (): Promise<string> => restoreBackup(new Blob(upload.splice(0))),
  problems: ({ runId, limit }: { runId: number; limit: number }) => problemsOf(runId, limit),
  log: ({ runId, from }: { runId: number; from: number }) => restOfLog(runId, from),
  detectSaved: ({ base64, fileUrl, ...options }: { base64: string; fileUrl: string } & DetectOptions) =>
    detectSaved(fromBase64(base64), fileUrl, options),
  async answerProxy(authCredentials: { username: string; password: string }): Promise<void> {
    // A second challenge for one request means that the credentials were refused. Resending them would loop.
    const asked = new Set<string>();
    browser.webRequest.onAuthRequired.addListener(
      ({ isProxy, requestId }) => {
        if (!isProxy) return {};
        const isFirst = !asked.has(requestId) && asked.add(requestId);
        return isFirst ? { authCredentials } : { cancel: true };
      },
      { urls: ['<all_urls>'] },
      ['blocking'],
    );
  },
};

/** What is too large for one result, and is read a part at a time. */
export const bridgeStreams = {
  async *rows({ runId, marked, taken }: { runId: number; marked?: boolean; taken?: TakenPaths }) {
    yield* (await runTable(runId, taken)).batches(marked);
  },
  async *collectionRows({ collection, history }: { collection: Collection; history?: boolean }) {
    yield* collectionTable(collection, { history }).batches();
  },
  files: ({ runId, taken }: { runId: number; taken?: TakenPaths }) => listFiles(runId, taken),
  async *file({ runId, id }: { runId: number; id: string }) {
    for await (const bytes of partsOf(await storedFile(runId, id))) yield toBase64(bytes);
  },
  async *backup(runIds?: number[]) {
    // Opening the store through the worker marks the runs that a killed browser left.
    await ask('runs', { limit: 1 });
    for await (const bytes of writeBackup(runIds)) yield toBase64(bytes);
  },
  markdown: markdownFiles,
  report: reportLines,
  snapshots: (runId: number) => sharedSnapshots(runId),
};

export type BridgeCalls = typeof bridgeCalls;
export type BridgeStreams = typeof bridgeStreams;

import { afterAll, beforeAll } from 'vitest';
import { Gleaner } from '../../dist/cli/index.js';
import { killBrowser } from './faults';
import { forgetAll } from './forget';
import { NO_PAUSES } from './pace';

let gleaner;

/** Vitest kills a worker a second after asking it to end, which is too soon for an orderly close. */
async function endWorker() {
  const { browser } = gleaner.bridge.session;
  if (browser.connected) await killBrowser(browser);
  await gleaner.close();
  process.kill(process.pid, 'SIGKILL');
}

async function openUnlessOpen() {
  if (gleaner?.bridge.session.browser.connected) return;
  const isFirst = !gleaner;
  gleaner = await Gleaner.open({ profile: null });
  if (isFirst) process.once('SIGTERM', endWorker).once('disconnect', endWorker);
}

/** One headless browser for all the files that a worker runs, through the built library. Far quicker than a command each. */
export function sharedGleaner() {
  beforeAll(openUnlessOpen);
  afterAll(() => forgetAll(gleaner.bridge.page));
  async function scrape(source, options = {}) {
    const result = await gleaner.scrape(source, { ...NO_PAUSES, ...options });
    const [rows, report] = [[], []];
    for await (const row of result) rows.push(row);
    for await (const line of result.report()) report.push(line);
    const log = async () => (await gleaner.bridge.call('log', { runId: result.runId, from: 0 })).entries;
    const { exitCode: code, summary, notes, run } = result;
    return { rows, report, log, code, summary, notes, run, saveFiles: (path) => result.saveFiles(path) };
  }
  return Object.assign(scrape, { bridge: () => gleaner.bridge });
}

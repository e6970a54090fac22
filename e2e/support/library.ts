import { afterAll, beforeAll } from 'vitest';
import { Gleaner } from '../../dist/cli/index.js';
import { killBrowser } from './faults';
import { forgetAll } from './forget';
import { NO_PAUSES } from './pace';

let gleaner;

async function openUnlessOpen() {
  if (gleaner?.bridge.session.browser.connected) return;
  gleaner = await Gleaner.open({ profile: null });
  // Vitest ends a worker by this signal, and kills it a second later: too soon for an orderly close.
  process.once('SIGTERM', async () => {
    await killBrowser(gleaner.bridge.session.browser);
    await gleaner.close();
    process.kill(process.pid);
  });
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
    return { rows, report, code: result.exitCode, summary: result.summary, run: result.run };
  }
  return Object.assign(scrape, { bridge: () => gleaner.bridge });
}

import { afterAll, beforeAll } from 'vitest';
import { Gleaner } from '../../dist/cli/index.js';

/** One headless browser for all the tests of a file, through the built library. Far quicker than a command each. */
export function sharedGleaner() {
  let gleaner;
  beforeAll(async () => (gleaner = await Gleaner.open({ profile: null })) && undefined);
  afterAll(() => gleaner.close());
  async function scrape(source, options = {}) {
    const result = await gleaner.scrape(source, { delayMs: 0, ...options });
    const [rows, report] = [[], []];
    for await (const row of result) rows.push(row);
    for await (const line of result.report()) report.push(line);
    return { rows, report, code: result.exitCode, summary: result.summary, run: result.run };
  }
  return Object.assign(scrape, { bridge: () => gleaner.bridge });
}

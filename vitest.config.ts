import { basename } from 'node:path';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';
import { closingReport } from './scripts/test-report.js';

// A slow file that starts last leaves a core idle until it ends. The last of each line scrapes five sites at once,
// so those are spread out.
const FIRST = `
  packages jobs paging
  chaos builder paging-feeds
  dashboard cluster settling
  panel panel-presses presses
  users-tab crashes steps
  firefox examples servers
  command-line after-run frames
  map desktop grids
  schedules browser-session evidence`
  .trim()
  .split(/\s+/);

class SlowestFirst extends BaseSequencer {
  async sort(files) {
    function rank({ moduleId }) {
      const place = FIRST.indexOf(basename(moduleId, '.test.ts'));
      return place < 0 ? FIRST.length : place;
    }
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    sequence: { sequencer: SlowestFirst },
    reporters: ['default', closingReport],
    // A worker is kept from file to file, since loading jsdom or Puppeteer takes longer than most files' tests.
    // A browser test waits for a third of its time, so three of them keep two cores busy.
    // A pool that may shrink ends a kept worker twice, which aborts the run.
    poolOptions: {
      threads: { isolate: false, minThreads: 2, maxThreads: 2 },
      forks: { isolate: false, minForks: 3, maxForks: 3 },
    },
    projects: [
      {
        test: {
          name: 'unit',
          include: ['utils/**/*.test.ts', 'cli/**/*.test.ts', 'scripts/*.test.ts'],
          setupFiles: ['utils/testing/fresh-globals.ts'],
          testTimeout: 60_000,
          pool: 'threads',
          // In a worker that is kept, this still gives each file its own copy of the source modules and mocks.
          poolOptions: { threads: { isolate: true } },
        },
      },
      {
        test: {
          name: 'e2e',
          include: ['e2e/**/*.test.ts'],
          testTimeout: 240_000,
          hookTimeout: 60_000,
          sequence: { groupOrder: 1 },
          server: { deps: { external: [/\/dist\/cli\//] } },
        },
      },
    ],
  },
});

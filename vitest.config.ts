import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** One plain closing line, for whatever reads the log. */
const totals = {
  onTestRunEnd(modules) {
    const count = (state) => modules.flatMap(({ children }) => [...children.allTests(state)]).length;
    process.once('exit', () =>
      console.log(`${count('passed')} passed, ${count('failed')} failed, ${count('skipped')} skipped`),
    );
  },
};

// Each of these scrapes five sites at once, which is all that two cores can do.
const CROWDED = ['e2e/{fields,frames,paging,paging-feeds,presses,presses-steps,servers,settling,steps}.test.ts'];

const SLOWEST = /e2e\/(?:packages|chaos|builder|panel)\.test/;

/** A slow file that starts last leaves a core idle until it ends. */
class SlowestFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) => Number(!SLOWEST.test(moduleId));
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

const inBrowser = (groupOrder) => ({
  testTimeout: 240_000,
  hookTimeout: 60_000,
  sequence: { groupOrder },
  server: { deps: { external: [/\/dist\/cli\//] } },
});

export default defineConfig({
  test: {
    maxWorkers: 2,
    sequence: { sequencer: SlowestFirst },
    reporters: ['default', totals],
    projects: [
      {
        test: {
          name: 'unit',
          include: ['utils/**/*.test.ts', 'cli/**/*.test.ts', 'scripts/*.test.ts'],
          testTimeout: 60_000,
          pool: 'threads',
        },
      },
      { test: { name: 'e2e', include: ['e2e/**/*.test.ts'], exclude: CROWDED, ...inBrowser(1) } },
      {
        test: {
          name: 'e2e, one file at a time',
          include: CROWDED,
          poolOptions: { forks: { singleFork: true } },
          ...inBrowser(2),
        },
      },
    ],
  },
});

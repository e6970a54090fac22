import { defineConfig } from 'vitest/config';

/** One plain closing line, for whatever reads the log. */
const totals = {
  onTestRunEnd(modules) {
    const count = (state) => modules.flatMap(({ children }) => [...children.allTests(state)]).length;
    process.once('exit', () =>
      console.log(`${count('passed')} passed, ${count('failed')} failed, ${count('skipped')} skipped`),
    );
  },
};

export default defineConfig({
  test: {
    // Browser tests spend about half their time waiting for a page or a retry.
    maxWorkers: 2,
    reporters: ['default', totals],
    projects: [
      {
        test: {
          name: 'unit',
          include: ['utils/**/*.test.ts', 'cli/**/*.test.ts'],
          testTimeout: 30_000,
          pool: 'threads',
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

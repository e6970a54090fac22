import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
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
          testTimeout: 120_000,
          hookTimeout: 60_000,
          // One browser suite at a time, after the unit tests.
          poolOptions: { forks: { singleFork: true } },
          sequence: { groupOrder: 1 },
          server: { deps: { external: [/\/dist\/cli\//] } },
        },
      },
    ],
  },
});

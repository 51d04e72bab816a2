// How `npm test` finds and runs the tests.

import os from 'node:os';
import { defineConfig } from 'vitest/config';

/** The limits only end hangs: a loaded machine is slow, and no test measures time. */
const limits = { testTimeout: 180_000, hookTimeout: 180_000 };

export default defineConfig({
  test: {
    globalSetup: 'runner/bundle/vitest-setup.ts',
    // The default leaves one core idle, which on two is half of them.
    maxWorkers: os.availableParallelism(),
    projects: [
      {
        test: {
          ...limits,
          name: 'unit',
          include: ['{src,runner,tools}/**/*.test.ts'],
          exclude: ['runner/e2e'],
          isolate: false,
        },
      },
      {
        test: {
          ...limits,
          name: 'e2e',
          include: ['runner/e2e/*.test.ts'],
          globalSetup: 'runner/e2e/support/setup.ts',
          isolate: false,
        },
      },
    ],
  },
});

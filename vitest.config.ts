import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@tierfall\/(\w+)$/, replacement: `${root}packages/$1/src/index.ts` },
      { find: /^#support\/(.+)$/, replacement: `${root}test/support/$1.ts` },
    ],
  },
  test: {
    // The tests run real servers, and one that is starved of CPU looks frozen.
    maxWorkers: 2,
    testTimeout: 30_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 10_000, interval: 10 } },
  },
});

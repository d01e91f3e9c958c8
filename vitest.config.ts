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
  oxc: { decorator: { legacy: true } },
  test: {
    // The tests run real servers, and one that is starved of CPU looks frozen.
    maxWorkers: 2,
    testTimeout: 30_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 10_000, interval: 10 } },
    projects: [
      { extends: true, test: { name: 'all', provide: { nest: `${root}examples/nest` } } },
      {
        extends: true,
        resolve: {
          alias: [{ find: /^@nestjs\//, replacement: `${root}test/nest-11/node_modules/@nestjs/` }],
        },
        test: {
          name: 'nest-11',
          include: ['examples/nest/*.test.ts'],
          provide: { nest: `${root}test/nest-11` },
        },
      },
    ],
  },
});

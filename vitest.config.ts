import { fileURLToPath } from 'node:url';
import { configDefaults, defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url));

/** These need no server. */
const UNIT = ['packages/**/!(*.server).test.ts', 'test/simulation/*races.test.ts', 'test/chaos/*.test.ts'];

/** These mostly wait, for timeouts and failovers. Many can run at once, as long as no busy test runs beside them. */
const WAITING = [
  'test/servers/changing/{cluster,first-call,memcached-servers,sentinels}.test.ts',
  'test/servers/half-failed/*.test.ts',
  'test/servers/hosted/credentials.test.ts',
  'test/servers/progress/{clocks,deadlines,waiting}.test.ts',
  'test/servers/{cluster,hung-loader,one-load,sentinel,traces}.test.ts',
  'packages/redis/src/**/{acl,node-redis}.server.test.ts',
];

/** These leave something global behind: an SDK, a framework, or AsyncLocalStorage's hooks. The rest share a process. */
const ISOLATED = [
  'examples/**/*.test.ts',
  'packages/integrations/src/{otel,sentry}/*.test.ts',
  'test/servers/async-context.test.ts',
  'test/servers/protection/slow-loads.test.ts',
  'test/servers/transactions/*.test.ts',
  'test/simulation/{simulation,transactions}.test.ts',
];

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
    globalSetup: 'test/support/build-peer.ts',
    projects: [
      { extends: true, test: { name: 'unit', include: UNIT, env: { TESTS_MAY_START_SERVERS: 'no' } } },
      {
        extends: true,
        test: { name: 'waiting', include: WAITING, maxWorkers: 6, sequence: { groupOrder: 1 } },
      },
      {
        extends: true,
        test: { name: 'isolated', include: ISOLATED, provide: { nest: `${root}examples/nest` } },
      },
      {
        extends: true,
        test: {
          name: 'sharing',
          exclude: [...configDefaults.exclude, ...UNIT, ...WAITING, ...ISOLATED],
          isolate: false,
        },
      },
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

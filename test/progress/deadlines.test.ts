// Each caller's own `loadTimeout`, and the timeout of `close`.
import { expect, it } from 'vitest';
import { owned } from '#support/fixtures';
import { runProgram } from '#support/program';
import { startRedis } from '#support/redis';

it('a load that fails after its last caller has timed out does not end the process', async () => {
  const { url } = owned(await startRedis());
  const codes = await runProgram(async (require, url) => {
    const { MultiCacheAdapter } = require('tierfall');
    const { RedisAdapter } = require('tierfall/redis');
    const { setTimeout: sleep } = require('node:timers/promises');
    const caches = [1, 2].map(() => new MultiCacheAdapter([new RedisAdapter({ url, timeout: '10s' })]));
    await Promise.all(caches.map((cache) => cache.ready()));
    const loads = [];
    const loader = (signal) => loads[loads.push(sleep(2000, 'late', { signal })) - 1];
    const call = (cache) => cache.getOrSet('key', loader, { loadTimeout: 300 }).catch(({ code }) => code);
    const codes = await Promise.all([call(caches[0]), sleep(100, caches[1]).then(call)]);
    await Promise.allSettled(loads);
    await Promise.all(caches.map((cache) => cache.close()));
    return codes;
  }, url);
  expect(codes).toEqual(['LOAD_TIMEOUT', 'LOAD_TIMEOUT']);
});

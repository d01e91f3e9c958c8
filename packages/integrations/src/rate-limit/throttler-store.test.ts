// examples/nest runs it under the real guard.
import { MultiCacheError } from '@tierfall/core';
import { expect, it, vi } from 'vitest';
import { owned } from '#support/fixtures';
import { cacheOver, stopClock } from '#support/in-process';
import { layeredCache } from '#support/layered';
import { freePort } from '#support/ports';
import { ThrottlerStore } from './throttler-store.ts';

it.each([
  ['as long as the window', 60_000, [0, 0, 60, 40, 20, 0]],
  ['shorter than the window', 10_000, [0, 0, 10, 0, 0, 10]],
  ['of 0, which ends with the window', 0, [0, 0, 20, 0, 0, 20]],
])('a request every 20 s under a limit of 2 a minute meets a block %s', async (_, blockDuration, waits) => {
  const advance = stopClock();
  const store = new ThrottlerStore(cacheOver().cache);

  for (const wait of waits) {
    const count = await store.increment('ada', 60_000, 2, blockDuration, 'default');
    expect(count).toMatchObject({ isBlocked: wait > 0, timeToBlockExpire: wait });
    advance(20_000);
  }
});

it('throttlers count apart, though they have the same key', async () => {
  const store = new ThrottlerStore(cacheOver().cache);
  await store.increment('ada', 1000, 1, 1000, 'short');

  expect(await store.increment('ada', 60_000, 1, 1000, 'long')).toMatchObject({
    totalHits: 1,
    timeToExpire: 60,
  });
});

it('while no shared tier is up it rejects, or with passWhenDown lets the request pass', async () => {
  const cache = owned(layeredCache({ redis: [`redis://127.0.0.1:${await freePort()}`] }));
  const count = (options) => new ThrottlerStore(cache, options).increment('ada', 1000, 1, 1000, 'default');
  const onError = vi.fn();

  await expect(count({})).rejects.toThrow(MultiCacheError);
  expect(await count({ passWhenDown: true, onError })).toMatchObject({ isBlocked: false });
  expect(onError).toHaveBeenCalledOnce();
});

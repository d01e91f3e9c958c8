import { expect, it } from 'vitest';
import { cacheOver } from '#support/in-process';
import { TierfallStore } from '../../../packages/integrations/src/express-session/tierfall-store.ts';
import { RateLimitStore } from '../../../packages/integrations/src/rate-limit/rate-limit-store.ts';

it('a session that is saved inside a transaction is stored', async () => {
  const { cache } = cacheOver();
  const store = new TierfallStore(cache, { require: 'any' });
  await cache.transaction(() => store.set('id', { cookie: {}, user: 1 }));
  expect(await store.get('id')).toMatchObject({ user: 1 });
});

it('a rate limit that is reset inside a transaction is not reset again at its end', async () => {
  const { cache } = cacheOver();
  const store = new RateLimitStore(cache);
  store.init({ windowMs: 60_000, limit: 5 });
  await cache.transaction(() => store.resetKey('client').then(() => store.increment('client')));
  expect((await store.increment('client')).totalHits).toBe(2);
});

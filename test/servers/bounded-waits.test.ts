import { describe, expect, it } from 'vitest';
import { someKeys, stateOf, untilUp } from '#support/fixtures';
import { twoRedis } from '#support/two-redis';
import { until } from '#support/until';

function statesOf(cache) {
  const states = [];
  cache.on('state', ({ tier, state }) => states.push(`${tier} ${state}`));
  return states;
}

describe.each([
  ['frozen', 'TIMEOUT', ({ primary }) => primary.freeze(), ({ primary }) => primary.thaw()],
  ['killed', 'UNREACHABLE', ({ primary }) => primary.kill(), ({ primary }) => primary.start()],
  ['half-open', 'TIMEOUT', ({ proxy }) => proxy.swallow(), ({ proxy }) => proxy.heal()],
])('with the primary %s', (_fault, code, fail, recover) => {
  it('the standby answers, later calls skip the primary, and it comes back by itself', async () => {
    const servers = await twoRedis();
    const cache = servers.open({ memory: false }, { warnings: true });
    const states = statesOf(cache);
    await cache.set('key', 'value');
    await fail(servers);

    const first = await cache.lookup('key');
    expect(first).toMatchObject({ value: 'value', tier: 'standby' });
    expect(first.warning.failures).toMatchObject([{ tier: 'primary', error: { code } }]);
    expect(stateOf(cache, 'primary')).toBe('down');

    await recover(servers);
    await until(async () => (await cache.lookup('key')).tier === 'primary');
    expect(states).toEqual(['primary down', 'primary up']);
  });

  it('a cache that starts meanwhile answers from the standby', async () => {
    const servers = await twoRedis();
    await servers.open().set('key', 'value');
    await fail(servers);
    const redis = [{ url: servers.proxy.url, connectTimeout: 300 }, servers.standby.url];
    const cache = servers.open({ redis });
    expect(await cache.lookup('key')).toMatchObject({ value: 'value', tier: 'standby' });
    await recover(servers);
    await untilUp(cache);
  });

  it('a call on a tier that is down ends before any timer could fire', async () => {
    const servers = await twoRedis();
    const cache = servers.open({ redis: [servers.proxy.url] });
    await cache.get('key');
    await fail(servers);
    await until(() => stateOf(cache, 'primary') === 'down');
    const calls = Promise.all([cache.get('other'), cache.set('key', 1), cache.getOrSet('third', () => 3)]);
    expect(await Promise.race([calls, new Promise(setImmediate)])).toEqual([undefined, {}, 3]);
  });

  it('closing does not wait for it', async () => {
    const servers = await twoRedis();
    const cache = servers.open();
    await cache.get('key');
    await fail(servers);
    const written = cache.set('key', 'value');
    await cache.close();
    expect(await written).toEqual({});
  });
});

it('100,000 concurrent sets mark no healthy tier down', async () => {
  const { primary, standby, open } = await twoRedis();
  const cache = open({ redis: [primary.url, standby.url] }, { require: 'all' });
  const states = statesOf(cache);
  await cache.get('key');
  await Promise.all(someKeys(100_000).map((key) => cache.set(key, { key })));
  expect(states).toEqual([]);
  expect([await primary.size(), await standby.size()]).toEqual([100_000, 100_000]);
});

it.each(['connected', 'connecting'])(
  'a 1 s stall of the event loop while %s is no outage',
  async (moment) => {
    const { primary, standby, open } = await twoRedis();
    const redis = [primary.url, standby.url].map((url) => ({ url, connectTimeout: 800 }));
    const cache = open({ redis, memory: false }, { require: 'all' });
    const states = statesOf(cache);
    if (moment === 'connected') await cache.get('key');
    const calls = Promise.all([cache.set('key', 1), cache.lookup('key')]);
    await new Promise(process.nextTick);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
    expect(await calls).toMatchObject([{}, { value: 1, tier: 'primary' }]);
    expect(states).toEqual([]);
  },
);

it('a value of 30 MB is no outage', async () => {
  const { primary, open } = await twoRedis();
  const cache = open({ redis: [primary.url], memory: false });
  const value = 'x'.repeat(30_000_000);
  await cache.set('key', value);
  expect((await cache.get('key')) === value).toBe(true);
  expect(cache.health()).toMatchObject([{ state: 'up', failures: 0 }]);
});

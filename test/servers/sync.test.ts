import { MultiCacheAdapter } from '@tierfall/multicache';
import { RedisAdapter } from '@tierfall/redis';
import { expect, it } from 'vitest';
import { owned, someKeys, stateOf, untilUp } from '#support/fixtures';
import { twoRedis } from '#support/two-redis';
import { until } from '#support/until';

const KEYS = someKeys(100);
const setAll = (cache, value) => cache.setMany(KEYS.map((key) => [key, value]));

async function warm(cache, key, value) {
  await expect.poll(() => cache.lookup(key)).toMatchObject({ tier: 'memory', value });
}

/** Messages keep their order, so once this one has been heard, all earlier ones have. */
async function drainMessages(writer, reader) {
  await reader.set('marker', 1);
  await writer.delete('marker');
  await expect.poll(() => reader.get('marker')).toBeUndefined();
}

it.each([
  ['set', (cache) => cache.set('key', 'new'), 'new'],
  ['delete', (cache) => cache.delete('key'), undefined],
  ['setTTL', (cache) => cache.setTTL('key', 1), undefined],
  ['deleteByTag', (cache) => cache.deleteByTag('red'), undefined],
  ['clear', (cache) => cache.clear(), undefined],
])('a %s in one process reaches the memory of another', async (_call, write, expected) => {
  const { open, spawn } = await twoRedis();
  const [writer, reader] = [await spawn({ memory: false }), open()];
  await reader.set('key', 'old', { tags: ['red'] });
  await warm(reader, 'key', 'old');
  await writer.run(write);
  await expect.poll(() => reader.get('key')).toBe(expected);
});

it('a write through a bare RedisAdapter reaches the memory of a cache', async () => {
  const { primary, open } = await twoRedis();
  const cache = open({ redis: [primary.url] });
  await cache.set('key', 'old');
  await owned(new RedisAdapter({ url: primary.url })).set('key', 'new');
  await expect.poll(() => cache.get('key')).toBe('new');
});

it('a process’s own writes do not evict its own memory', async () => {
  const { open } = await twoRedis();
  const cache = open();
  await cache.set('key', 'value');
  await drainMessages(open(), cache);
  expect(await cache.lookup('key')).toMatchObject({ tier: 'memory' });
});

it('memory stays in step while the primary is down', async () => {
  const { proxy, open } = await twoRedis();
  const [writer, reader] = [open(), open()];
  await writer.set('key', 'old');
  proxy.cut();
  await warm(reader, 'key', 'old');
  await writer.set('key', 'new');
  await expect.poll(() => reader.get('key')).toBe('new');
});

it('a process that was briefly disconnected serves none of 100 old values once it is back', async () => {
  const { primary, proxy, open } = await twoRedis();
  const [writer, reader] = [open({ redis: [primary.url] }), open({ redis: [proxy.url] })];
  await setAll(reader, 'old');
  proxy.cut();
  await until(() => stateOf(reader, 'primary') === 'down');
  await setAll(writer, 'new');
  expect(await reader.get(KEYS[0])).toBe('old');
  proxy.heal();
  await untilUp(reader);
  expect(await reader.getMany(KEYS)).toEqual(KEYS.map(() => 'new'));
});

it('a subscription that is lost in silence is found out', async () => {
  const { primary, proxy, open } = await twoRedis();
  const [writer, reader] = [open({ redis: [primary.url] }), open({ redis: [proxy.url] })];
  await setAll(reader, 'old');
  proxy.swallowSubscriptions();
  await setAll(writer, 'new');
  await expect.poll(() => reader.getMany(KEYS)).toEqual(KEYS.map(() => 'new'));
});

it('a message that cannot be read drops the memory, with a warning', async () => {
  const { primary, open } = await twoRedis();
  const warnings = [];
  const cache = open({}, { onWarning: (warning) => warnings.push(warning) });
  await cache.set('key', 'value');
  await primary.send('publish', 'tierfall:~sync:0', 'tf2 from the future');
  await expect.poll(() => warnings).toMatchObject([{ operation: 'sync' }]);
  expect(await cache.lookup('key')).toMatchObject({ tier: 'primary' });
});

it.each([
  ['another prefix', (url) => ({ url, prefix: 'other:' })],
  ['another database', (url) => `${url}/1`],
])('a cache with %s disturbs no memory', async (_difference, place) => {
  const { primary, open } = await twoRedis();
  const cache = open({ redis: [primary.url] });
  await cache.set('key', 'value');
  await open({ redis: [place(primary.url)] }).clear();
  await drainMessages(open(), cache);
  expect(await cache.lookup('key')).toMatchObject({ tier: 'memory' });
});

it('sync: false subscribes to nothing', async () => {
  const { primary, open } = await twoRedis();
  await open({ redis: [{ url: primary.url, sync: false }] }).set('key', 1);
  await open({ redis: [primary.url] }, { sync: false }).get('key');
  expect([await primary.count('subscribe'), await primary.count('publish')]).toEqual([0, 0]);
});

it('where channels are forbidden, one warning says what to grant, and memory is not trusted', async () => {
  const { primary, open } = await twoRedis();
  await primary.send('acl', 'setuser', 'app', 'on', '>secret', '~*', '+@all', 'resetchannels');
  const warnings = [];
  const redis = [`redis://app:secret@${primary.address}`];
  const cache = open({ redis }, { onWarning: (warning) => warnings.push(warning.message) });
  await setAll(cache, 'old');
  await open({ redis: [primary.url] }).set(KEYS[0], 'new');
  expect(await cache.get(KEYS[0])).toBe('new');
  expect(warnings).toEqual([expect.stringContaining('+publish +subscribe')]);
  expect(cache.health()[1]).toMatchObject({ state: 'up', error: { code: 'FORBIDDEN' } });

  await primary.send('acl', 'setuser', 'app', '&tierfall:*');
  await warm(cache, KEYS[0], 'new');
  expect(cache.health()[1].error).toBeUndefined();
});

it('the writes of an outer cache do not evict the memory of the cache nested in it', async () => {
  const { primary, standby, open } = await twoRedis();
  const cache = owned(
    new MultiCacheAdapter([open({ redis: [primary.url] }), new RedisAdapter({ url: standby.url })]),
  );
  await cache.set('marker', 'old');
  await cache.set('key', 'value');
  // Messages arrive in order, so the marker's comes after those of the sets.
  await open({ redis: [primary.url] }).set('marker', 'new');
  await warm(cache, 'marker', 'new');
  expect(await cache.lookup('key')).toMatchObject({ tier: 'memory' });
});

it('a nested cache’s tier is up again only when the outer ledger is settled', async () => {
  const { standby, proxy, open } = await twoRedis();
  const inner = open({ redis: [proxy.url] });
  const cache = owned(new MultiCacheAdapter([inner, new RedisAdapter({ url: standby.url })]));
  proxy.cut();
  await setAll(cache, 'value');
  const up = new Promise((resolve) => cache.on('state', ({ state }) => state === 'up' && resolve(state)));
  proxy.heal();
  await up;
  expect(await standby.send('hlen', 'tierfall:~debts:primary')).toBe(0);
  await untilUp(inner);
});

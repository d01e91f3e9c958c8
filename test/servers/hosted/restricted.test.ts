// Servers and proxies that lack a command.
import { RedisAdapter } from '@tierfall/redis';
import { describe, expect, it, vi } from 'vitest';
import { owned, someKeys } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { startRedis } from '#support/redis';
import { HAS_TWEMPROXY, Twemproxy } from '#support/twemproxy';
import { until } from '#support/until';

const KEYS = someKeys(50);
const without = (...commands) => startRedis(...commands.flatMap((name) => ['--rename-command', name, '']));

describe('without TIME', () => {
  it.each([
    ['an hour', '1h', (left) => left > 3_500_000 && left < 3_601_000],
    ['no end', Infinity, (left) => left === -1],
  ])('a key that lends itself as the clock keeps its value and its life of %s', async (_, ttl, isRight) => {
    const server = owned(await without('time'));
    const cache = owned(layeredCache({ redis: [server.url], memory: false }));
    const options = { ttl: 1, staleIfError: ttl };
    await cache.getOrSet('key', () => 'kept', options);
    const stored = await server.send('get', 'tierfall:key');
    const failing = vi.fn(() => Promise.reject(new Error('down')));
    await until(async () => (await cache.getOrSet('key', failing, options)) && failing.mock.calls.length > 0);
    await expect.poll(() => server.send('get', 'tierfall:key')).toBe(stored);
    expect(await server.send('pttl', 'tierfall:key')).toSatisfy(isRight);
  });

  it('a full server refuses a set, and takes a delete', async () => {
    const server = owned(await without('time'));
    const cache = owned(new RedisAdapter({ url: server.url }));
    await cache.set('key', 'old');
    await server.send('config', 'set', 'maxmemory', 1);
    await expect(cache.set('other', 1)).rejects.toThrow('OOM');
    await cache.delete('key');
    expect(await server.keys()).toEqual([]);
  });

  it('and without a way round it, a set says just that', async () => {
    const cache = owned(new RedisAdapter({ url: owned(await without('time', 'pttl')).url }));
    await expect(cache.set('key', 1)).rejects.toThrow('TIME is refused in scripts');
  });
});

it.each([[['eval']], [['evalsha']], [['eval', 'evalsha']]])(
  'a server without %j is refused with the reason',
  async (commands) => {
    const cache = owned(new RedisAdapter({ url: owned(await without(...commands)).url }));
    await expect(cache.get('key')).rejects.toThrow('this server has scripts turned off');
  },
);

it('a server without channels gives one warning that names the option, and memory is not trusted', async () => {
  const [{ url }, warnings] = [owned(await without('publish', 'subscribe')), []];
  const [reader, writer] = [{ onWarning: ({ message }) => warnings.push(message) }, {}].map((options) =>
    owned(layeredCache({ redis: [url] }, options)),
  );
  await writer.set('key', 'old');
  expect(await reader.get('key')).toBe('old');
  await writer.delete('key');
  expect(await reader.get('key')).toBeUndefined();
  expect(warnings).toEqual([expect.stringContaining('pass sync: false')]);
});

it('a full server that refuses SUBSCRIBE, as Redis 8 does, serves reads and deletes', async () => {
  // Every version refuses INCR while it is full.
  const renames = ['--rename-command', 'subscribe', '', '--rename-command', 'incr', 'subscribe'];
  const server = owned(await startRedis(...renames));
  const other = owned(new RedisAdapter({ url: server.url }));
  await other.set('key', 'old');
  await server.send('config', 'set', 'maxmemory', 1);
  const cache = owned(layeredCache({ redis: [server.url] }));
  expect(await cache.get('key')).toBe('old');
  await other.delete('key');
  expect(await cache.get('key')).toBeUndefined();
  expect(cache.health()[1]).toMatchObject({
    state: 'up',
    error: { message: expect.stringContaining('OOM') },
  });
});

describe.runIf(HAS_TWEMPROXY)('twemproxy', () => {
  async function startTwemproxy(count) {
    const servers = await Promise.all(Array.from({ length: count }, () => startRedis().then(owned)));
    const proxy = owned(await Twemproxy.before(servers));
    return { servers, proxy, url: proxy.url };
  }

  it.each([true, false])('before two servers is refused with the reason, with sync %s', async (sync) => {
    const { servers, url } = await startTwemproxy(2);
    const cache = owned(new RedisAdapter({ url, sync }));
    for (const call of [() => cache.delete('key'), () => cache.get('key')]) {
      await expect(call()).rejects.toThrow("sends a script to its first key's server alone");
    }
    expect(await Promise.all(servers.map((server) => server.keys()))).toEqual([[], []]);
  });

  it('before one server loses no write', async () => {
    const { servers, url } = await startTwemproxy(1);
    const cache = owned(layeredCache({ redis: [{ url, sync: false }], memory: false }));
    await cache.setMany(KEYS.map((key) => [key, 1]));
    expect(await servers[0].size()).toBe(KEYS.length);
    await cache.deleteMany(KEYS);
    expect(await servers[0].size()).toBe(0);
  });

  it('that is restarted before more servers is refused from then on', async () => {
    const { servers, proxy, url } = await startTwemproxy(1);
    const cache = owned(new RedisAdapter({ url, sync: false }));
    await cache.set('key', 1);
    await proxy.restartBefore([...servers, owned(await startRedis())]);
    await expect
      .poll(() => cache.delete('key').catch(({ message }) => message))
      .toContain("its first key's server");
  });

  it('before one server fails a clear with the reason', async () => {
    const cache = owned(
      layeredCache({ redis: [{ url: (await startTwemproxy(1)).url, sync: false }], memory: false }),
    );
    await expect(cache.clear()).rejects.toThrow('closed on SCAN');
  });

  it('before one server asks for sync: false', async () => {
    const cache = owned(layeredCache({ redis: [(await startTwemproxy(1)).url], memory: true }));
    await cache.get('key');
    await expect.poll(() => cache.health()[1].error?.message).toContain('pass sync: false');
  });
});

it('where a script may not read a tag’s key, as on Dragonfly, getOrSet still tells a valid entry from an invalidated one', async () => {
  const rights = ['on', '>secret', '~*', '&*', '+@all', '-get', '(+get ~tierfall:key)'];
  const server = owned(await startRedis());
  await server.send('acl', 'setuser', 'app', ...rights);
  const [writer, cache] = [server.url, `redis://app:secret@${server.address}`].map((url) =>
    owned(layeredCache({ redis: [url], memory: false, timeout: 10_000 }, { require: 'all' })),
  );
  await writer.set('key', 'valid', { tags: ['red'] });
  expect(await cache.getOrSet('key', () => 'loaded')).toBe('valid');
  expect(await server.send('acl', 'log')).toContainEqual(expect.arrayContaining(['lua', 'tierfall:~t:red']));
  await writer.deleteByTag('red');
  expect([await cache.getOrSet('key', () => 'loaded'), await writer.get('key')]).toEqual([
    'loaded',
    'loaded',
  ]);
});

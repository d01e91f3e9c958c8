import { MemoryAdapter } from '@tierfall/memory';
import { MultiCacheAdapter } from '@tierfall/multicache';
import { RedisAdapter } from '@tierfall/redis';
import { describe, expect, it } from 'vitest';
import { forAllTests, owned, someKeys, stateOf, untilUp } from '#support/fixtures';
import { startMemcached } from '#support/memcached';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { until } from '#support/until';
import { MemcachedAdapter } from './index.ts';

const keys = someKeys(60);
const redis = forAllTests(startRedis);
const newServer = async () => owned(await startMemcached());
const adapterOn = (...servers) =>
  owned(new MemcachedAdapter({ name: 'memcached', servers: servers.map(({ address }) => address) }));
const overRedis = (...servers) =>
  owned(new MultiCacheAdapter([adapterOn(...servers), new RedisAdapter({ url: redis().url })]));
const untilServing = (adapter) => until(() => adapter.lookup('any'));

/** A signal takes a moment, so the server may still answer a call or two. */
function freeze(server, cache) {
  server.freeze();
  return until(() => cache.getMany(keys).then(() => cache.health().some(({ failures }) => failures > 0)));
}

describe('one server', () => {
  it('a key deleted while Memcached is frozen stays deleted after it thaws, and the tier serves again', async () => {
    const server = await newServer();
    const cache = owned(new MultiCacheAdapter([new MemoryAdapter(), adapterOn(server)]));
    await cache.set('deleted', 1);
    await adapterOn(server).set('kept', 2);
    await freeze(server, cache);
    await cache.delete('deleted');
    server.thaw();
    await untilUp(cache);

    expect([await cache.get('deleted'), await adapterOn(server).get('deleted')]).toEqual([
      undefined,
      undefined,
    ]);
    expect(await cache.lookup('kept')).toMatchObject({ value: 2, tier: 'memcached' });
  });

  it('a later process never reads what a closed one deleted during a freeze, given Redis', async () => {
    const server = await newServer();
    const writer = overRedis(server);
    await writer.set('owed', 1);
    await freeze(server, writer);
    await writer.delete('owed');
    await writer.close();
    server.thaw();

    expect(await adapterOn(server).get('owed')).toBe(1);
    expect(await overRedis(server).get('owed')).toBeUndefined();
  });

  it('a frozen server times out under steady traffic, and is then sent nothing', async () => {
    const server = await newServer();
    const adapter = adapterOn(server);
    await adapter.set('key', 1);
    server.freeze();
    const errors = [];
    await until(() => {
      adapter.get('key').catch((error) => errors.push(error));
      return errors.length > 0;
    });
    expect(errors[0]).toMatchObject({
      code: 'TIMEOUT',
      message: `${server.address}: no answer within 250 ms`,
    });
    await expect(adapter.delete('key')).rejects.toBe(errors[0]);
    server.thaw();
    await untilServing(adapter);
    expect(await adapter.get('key')).toBe(1);
  });

  it('a server serves after a late start, and again after a restart', async () => {
    const server = await newServer();
    const adapter = adapterOn(server);
    for (const value of [1, 2]) {
      await server.kill();
      await expect(adapter.get('key')).rejects.toMatchObject({ code: 'UNREACHABLE' });
      await server.start();
      await until(() => adapter.set('key', value));
      expect(await adapter.get('key')).toBe(value);
    }
  });
});

describe.each(['an older value', 'no value'])('a write over %s that times out and arrives late', (before) => {
  async function timeOutWrite() {
    const server = await newServer();
    const proxy = owned(await FaultyProxy.before(server));
    const [writer, other] = [adapterOn(proxy), adapterOn(server)];
    await writer.set(before === 'no value' ? 'another' : 'key', 'older');
    // The read behind the write's own is answered with it, just before the value leaves.
    const write = writer.set('key', 'late');
    writer.get('missing').then(() => proxy.hold());
    await expect(write).rejects.toMatchObject({ code: 'TIMEOUT' });

    const countRefused = async () => (await server.count('cas_misses')) + (await server.count('cas_badval'));
    const arrive = () => {
      proxy.release();
      return until(countRefused);
    };
    return { proxy, writer, other, arrive };
  }

  it('is never read once the writer is back', async () => {
    const { proxy, writer, arrive } = await timeOutWrite();
    proxy.heal();
    await untilServing(writer);
    await arrive();
    expect(await writer.get('key')).toBeUndefined();
  });

  it("loses to another process's delete, though the writer never comes back", async () => {
    const { writer, other, arrive } = await timeOutWrite();
    await writer.close();
    await other.delete('key');
    await arrive();
    expect(await other.get('key')).toBeUndefined();
  });

  it("loses to another process's write", async () => {
    const { writer, other, arrive } = await timeOutWrite();
    await writer.close();
    await other.set('key', 'newer');
    await arrive();
    expect(await other.get('key')).toBe('newer');
  });
});

describe('several servers', () => {
  it("one server's failure fails its own keys alone, and moves none", async () => {
    const [lost, kept] = [await newServer(), await newServer()];
    const adapter = adapterOn(lost, kept);
    await Promise.all(keys.map((key) => adapter.set(key, 'first')));
    const alone = adapterOn(kept);
    const held = await Promise.all(keys.map((key) => alone.get(key)));
    await lost.kill();

    const writes = await Promise.allSettled(keys.map((key) => adapter.set(key, 'second')));
    expect(writes.map(({ reason }) => reason?.code)).toEqual(
      held.map((value) => (value ? undefined : 'UNREACHABLE')),
    );
    expect(new Set(held)).toEqual(new Set(['first', undefined]));
    expect(await Promise.all(keys.map((key) => alone.get(key)))).toEqual(
      held.map((value) => value && 'second'),
    );

    await lost.start();
    await until(() => Promise.all(keys.map((key) => adapter.set(key, key))));
    const reversed = adapterOn(kept, lost);
    expect(await Promise.all(keys.map((key) => reversed.get(key)))).toEqual(keys);
  });

  it.each([
    ['a deleteMany', (cache) => cache.deleteMany(keys)],
    ['a clear', (cache) => cache.clear()],
  ])('%s that one frozen server missed holds after it thaws', async (_, erase) => {
    const servers = [await newServer(), await newServer()];
    const cache = overRedis(...servers);
    await cache.setMany(keys.map((key) => [key, 1]));
    await freeze(servers[0], cache);
    await erase(cache);
    expect(stateOf(cache, 'memcached')).toBe('repairing');
    servers[0].thaw();
    await untilUp(cache);

    const direct = adapterOn(...servers);
    expect(await Promise.all(keys.map((key) => direct.get(key)))).toEqual(keys.map(() => undefined));
  });
});

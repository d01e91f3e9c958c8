import { execFile } from 'node:child_process';
import { inspect, promisify } from 'node:util';
import memjs from 'memjs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { forAllTests, owned, someKeys } from '#support/fixtures';
import { startMemcached, startMemcachedOnSocket, startSASLMemcached, whyNoSASL } from '#support/memcached';
import { startTLSMemcached } from '#support/tls';
import { MemcachedAdapter } from './index.ts';

const server = forAllTests(startMemcached);
const adapterOn = ({ address }, options = {}) =>
  owned(new MemcachedAdapter({ servers: [address], ...options }));

/** The seconds for which the server keeps an item, or -1 for ever. */
const exptimeOf = async (key) => Number(/ t(-?\d+)/.exec(await server().send(`mg tierfall:${key} t`))[1]);

describe('options', () => {
  const client = memjs.Client.create('127.0.0.1:1');

  it.each([
    [{}, 'takes one of servers and client, and got none'],
    [{ servers: ['a'], client }, 'takes one of servers and client, and got both'],
    [{ servers: [] }, 'servers must be a non-empty array'],
    [{ servers: ['me:secret@a:1'] }, 'servers[0] is no address'],
    [{ servers: ['a'], password: 'secret' }, 'username and password go together'],
    [{ client, username: 'me', password: 'secret' }, 'cannot go with client'],
    [{ client: { get() {} } }, 'client must be a memjs client'],
    [{ servers: ['a'], tls: true }, 'tls must be an object'],
  ])('a mistake is refused with a message that shows no password (%#)', (options, message) => {
    const make = () => new MemcachedAdapter(options);
    expect(make).toThrow(expect.objectContaining({ code: 'INVALID_OPTION' }));
    expect(make).toThrow(message);
    expect(make).not.toThrow('secret');
  });

  it('the default name comes from the addresses, whatever their order', () => {
    const { name } = new MemcachedAdapter({ servers: ['b:1', { host: '::1', port: 2 }, 'a', 'b:1'] });
    expect(name).toBe('memcached:[::1]:2,a:11211,b:1');
  });

  it("a user's client gives the addresses, and stays open and unchanged", async () => {
    const client = owned(memjs.Client.create(server().address));
    await client.set('own', 'value', {});
    const before = inspect(client, { depth: 2 });
    const adapter = new MemcachedAdapter({ client });
    await adapter.set('client', 1);
    await adapter.close();

    expect(inspect(client, { depth: 2 })).toBe(before);
    expect(String((await client.get('own')).value)).toBe('value');
    expect(await adapterOn(server()).get('client')).toBe(1);
  });

  it("memjs's environment variables have no effect", async () => {
    onTestFinished(() => vi.unstubAllEnvs());
    vi.stubEnv('MEMCACHE_USERNAME', 'me').stubEnv('MEMCACHE_PASSWORD', 'secret');
    expect(await adapterOn(server()).get('missing')).toBeUndefined();
  });
});

describe('on the server', () => {
  it('an item is a generation and then the stored form', async () => {
    await adapterOn(server()).set('plain', { a: 1 }, Infinity);
    const [, generation] = (await server().send('get tierfall:~cleared')).split('\r\n');
    expect(await server().send('get tierfall:plain')).toContain(
      `\r\ntfm ${generation}\ntf1 - 0 t7\n{"a":1}\r\n`,
    );
  });

  it('an item outlasts its entry by seconds, and past 30 days has no exptime', async () => {
    const adapter = adapterOn(server());
    await adapter.set('timed', 1, '100s');
    expect(await exptimeOf('timed')).toBeOneOf([100, 101, 102]);
    await adapter.setTTL('timed', '29d');
    expect(await exptimeOf('timed')).toBeCloseTo(29 * 86_400, -1);
    for (const ttl of ['30d', '31d', '50y', Infinity]) {
      await adapter.setTTL('timed', ttl);
      expect([await exptimeOf('timed'), await adapter.get('timed')]).toEqual([-1, 1]);
    }
  });

  it.each([1, 1500, 31 * 86_400_000, 50 * 365 * 86_400_000])(
    'a TTL of %d ms is exact, from set and from setTTL',
    async (ttl) => {
      onTestFinished(() => vi.useRealTimers());
      const start = vi
        .useFakeTimers({ toFake: ['Date'] })
        .getMockedSystemTime()
        .getTime();
      const adapter = adapterOn(server());
      await Promise.all([adapter.set('set', 1, ttl), adapter.set('reset', 2), adapter.setTTL('reset', ttl)]);
      const readAt = (time) =>
        vi.setSystemTime(time) && Promise.all([adapter.get('set'), adapter.get('reset')]);

      expect(await readAt(start + ttl - 1)).toEqual([1, 2]);
      expect(await readAt(start + ttl)).toEqual([undefined, undefined]);
    },
  );

  it('keys around the length limit stay apart, under any prefix', async () => {
    const prefixes = ['p:', 'with space:', 'p'.repeat(200), 'p'.repeat(300), `${'p'.repeat(299)}q`];
    const keys = [49, 50, 51, 247, 248, 249, 250, 251].map((length) => 'k'.repeat(length));
    const places = prefixes.flatMap((prefix) => {
      const adapter = adapterOn(server(), { prefix });
      return keys.map((key) => [adapter, key]);
    });
    await Promise.all(places.map(([adapter, key], index) => adapter.set(key, index)));
    expect(await Promise.all(places.map(([adapter, key]) => adapter.get(key)))).toEqual([...places.keys()]);
  });

  it('foreign bytes fail their key alone, and can be overwritten', async () => {
    const adapter = adapterOn(server());
    await adapter.set('sound', 1);
    await server().send('set tierfall:foreign 0 0 5', 'hello');
    await expect(adapter.get('foreign')).rejects.toMatchObject({ code: 'BAD_ENTRY' });
    await adapter.set('foreign', 2);
    expect([await adapter.get('sound'), await adapter.get('foreign')]).toEqual([1, 2]);
  });

  it('a value over the item limit fails alone, and leaves no older value', async () => {
    const adapter = adapterOn(server());
    await adapter.set('large', 'older');
    const [large, small] = await Promise.allSettled([
      adapter.set('large', 'secret'.repeat(400_000)),
      adapter.set('small', 1),
    ]);
    expect([large.reason.code, small.status]).toEqual(['TOO_LARGE', 'fulfilled']);
    expect(inspect(large.reason)).not.toContain('secret');
    expect(await adapter.get('large')).toBeUndefined();
  });

  it('a value of 4 MB comes back whole from a server that allows it', async () => {
    const adapter = adapterOn(owned(await startMemcached('-I', '8m')), { timeout: '5s' });
    const value = '0123456789'.repeat(400_000);
    await adapter.set('large', value);
    expect((await adapter.get('large')) === value).toBe(true);
  });

  it('a full server that may not evict refuses a write, and keeps no older value', async () => {
    const adapter = adapterOn(owned(await startMemcached('-M', '-m', '4')));
    const value = 'x'.repeat(100_000);
    await adapter.set('key', 'older');
    await Promise.allSettled(someKeys(60).map((key) => adapter.set(key, value)));
    await expect(adapter.set('key', value)).rejects.toMatchObject({ code: 'REFUSED' });
    expect(await adapter.get('key')).toBeUndefined();
  });

  it('a server without CAS takes no value, and the error says why', async () => {
    await expect(adapterOn(owned(await startMemcached('-C'))).set('key', 1)).rejects.toThrow('without -C');
  });
});

describe('many calls at once', () => {
  it('calls on one key take effect in program order, from the first call on', async () => {
    const adapter = adapterOn(server());
    const reads = [];
    for (const value of [1, 2, 3]) {
      adapter.set('order', value, '1m');
      adapter.setTTL('order', '1h');
      reads.push(adapter.get('order'));
      adapter.delete('order');
      reads.push(adapter.get('order'));
    }
    expect(await Promise.all(reads)).toEqual([1, undefined, 2, undefined, 3, undefined]);
  });

  it('a burst of many batches gives each call its own answer, and shares the generation reads', async () => {
    const own = owned(await startMemcached());
    const adapter = adapterOn(own, { timeout: '5s' });
    const keys = someKeys(100);
    await Promise.all(keys.map((key) => adapter.set(key, key)));
    const burst = Array(50).fill(keys).flat();
    const before = await own.count('cmd_get');

    expect(await Promise.all(burst.map((key) => adapter.get(key)))).toEqual(burst);
    expect((await own.count('cmd_get')) - before).toBeLessThan(burst.length * 1.1);
  });

  it("a setTTL that races with another process's write or delete never puts the older value back", async () => {
    const [one, other] = [adapterOn(server()), adapterOn(server())];
    for (let round = 0; round < 100; round++) {
      await Promise.all([one.setTTL('race', '1h'), other.set('race', round), one.setTTL('race', '2h')]);
      expect(await one.get('race')).toBe(round);
    }
    await Promise.all([one.setTTL('race', '1h'), other.delete('race')]);
    expect(await one.get('race')).toBeUndefined();
  });

  it('eight processes that write one key all succeed, and leave none of their earlier values', async () => {
    const writers = someKeys(8).map(async () => {
      const adapter = adapterOn(server());
      for (let round = 1; round <= 50; round++) await adapter.set('hot', round);
    });
    await Promise.all(writers);
    // A write that keeps losing the race deletes the key.
    expect(await adapterOn(server()).get('hot')).toBeOneOf([50, undefined]);
  });
});

const noSASL = whyNoSASL();
describe.skipIf(noSASL)(`SASL${noSASL ? ` (skipped: ${noSASL})` : ''}`, () => {
  const guarded = forAllTests(() => startSASLMemcached('me', 'secret'));

  it('credentials let the adapter in, from its options or from a client', async () => {
    await adapterOn(guarded(), { username: 'me', password: 'secret' }).set('key', 1);
    const client = memjs.Client.create(`me:secret@${guarded().address}`);
    expect(await owned(new MemcachedAdapter({ client })).get('key')).toBe(1);
  });

  it.each([{ username: 'me', password: 'wrong-secret' }, {}])(
    'wrong or missing credentials fail with an error that holds no password (%#)',
    async (credentials) => {
      const error = await adapterOn(guarded(), credentials)
        .get('key')
        .catch((error) => error);
      expect(error).toMatchObject({
        code: 'UNREACHABLE',
        message: expect.stringContaining('authentication'),
      });
      expect(inspect(error, { showHidden: true })).not.toContain('secret');
    },
  );
});

it.each([{}, { username: 'me', password: 'secret' }])(
  'a server without the binary protocol is named as the cause (%#)',
  async (credentials) => {
    const adapter = adapterOn(owned(await startMemcached('-B', 'ascii')), credentials);
    await expect(adapter.get('key')).rejects.toThrow(/binary protocol.*-B ascii/);
  },
);

it.each(['', 'unix://'])('a server on a Unix socket is reached as "%s" and its path', async (scheme) => {
  const local = owned(await startMemcachedOnSocket());
  const adapter = owned(new MemcachedAdapter({ servers: [scheme + local.path] }));
  await adapter.set('key', 1);
  expect([await adapter.get('key'), adapter.name]).toEqual([1, `memcached:${local.path}`]);
});

describe('over TLS', () => {
  const secure = forAllTests(startTLSMemcached);

  it('a key that cannot be read is the tier’s failure', async () => {
    await expect(
      adapterOn(secure().server, { tls: { cert: 'none', key: 'none' } }).get('key'),
    ).rejects.toMatchObject({
      code: 'UNREACHABLE',
      message: expect.stringContaining('the tls options cannot be used'),
    });
  });

  it('a certificate that is not trusted is refused', async () => {
    await expect(adapterOn(secure().server, { tls: {} }).get('key')).rejects.toThrow(
      /self.signed certificate/,
    );
  });

  it('a frozen server costs one timeout, and serves again once it thaws', async () => {
    const { server, cert } = secure();
    const adapter = adapterOn({ address: `localhost:${server.port}` }, { tls: { ca: cert } });
    await adapter.set('key', 1);
    server.freeze();
    // Its threads stop one by one.
    await expect.poll(() => adapter.get('key').catch(({ code }) => code)).toBe('TIMEOUT');
    server.thaw();
    await expect.poll(() => adapter.get('key')).toBe(1);
  });
});

it('credentials for a server without SASL fail with an error that says so', async () => {
  const adapter = adapterOn(server(), { username: 'me', password: 'secret' });
  await expect(adapter.get('key')).rejects.toThrow('the server has no SASL');
});

it('a process with a frozen server prints nothing, and exits by itself after close', async () => {
  const frozen = owned(await startMemcached());
  frozen.freeze();
  const program = `
    import { MemcachedAdapter } from '${new URL('../../../dist/memcached.js', import.meta.url)}';
    const adapter = new MemcachedAdapter({ servers: process.argv.slice(1), connectTimeout: 500 });
    const writes = await Promise.allSettled(Array.from({ length: 40 }, (_, key) => adapter.set(String(key), 1)));
    await adapter.close();
    console.log([...new Set(writes.map(({ reason }) => reason?.code ?? 'written'))].sort().join());`;
  const args = ['--input-type=module', '-e', program, server().address, frozen.address];
  const output = await promisify(execFile)(process.execPath, args, { timeout: 20_000 });
  expect({ ...output }).toEqual({ stdout: 'TIMEOUT,written\n', stderr: '' });
});

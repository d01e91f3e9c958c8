import { once } from 'node:events';
import { type AddressInfo, connect } from 'node:net';
import { networkInterfaces } from 'node:os';
import { join } from 'node:path';
import { createServer } from 'node:tls';
import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { forAllTests, owned } from '#support/fixtures';
import { startRedis } from '#support/redis';
import { startTLSRedis } from '#support/tls';
import { RedisAdapter, type RedisAdapterOptions } from '../redis-adapter.ts';

const PASSWORD = 'p@ss/w:rd#%é';
const HAS_IPV6 = Object.values(networkInterfaces())
  .flat()
  .some((face) => face?.address === '::1');

const redis = forAllTests(() => startRedis('--unixsocket', 'redis.sock'));
const open = (options: RedisAdapterOptions) => owned(new RedisAdapter(options));

/** Writes through the URL, and tells who is connected to the database that took the write. */
async function userOf(url: string, db: number): Promise<string | undefined> {
  await open({ url }).set(url, 1);
  const past = redis().client({ db });
  const [exists, clients] = await Promise.all([past.exists(`tierfall:${url}`), past.client('LIST')]);
  past.disconnect();
  expect(exists).toBe(1);
  return / cmd=eval\w* user=(\S+)/.exec(String(clients))?.[1];
}

describe('a URL', () => {
  it.each([
    ['before the host', (secret: string) => `redis://a%40b:${secret}@${redis().address}/3`],
    ['in its query', (secret: string) => `${redis().url}?username=a%40b&password=${secret}&db=3`],
    [
      'for a Unix socket',
      (secret: string) => `unix://${redis().folder}/redis.sock?db=3&username=a@b&password=${secret}`,
    ],
  ])('gives the user, the password and the database %s', async (_, urlWith) => {
    await redis().send('acl', 'setuser', 'a@b', 'on', `>${PASSWORD}`, '~*', '&*', '+@all');
    expect(await userOf(urlWith(encodeURIComponent(PASSWORD)), 3)).toBe('a@b');
  });

  it.each(['a+b/c=', '1/2', 'a#b', 'a?b=c', '100%', 'a@b/c@d', 'a b"c', 'a:b\\é', '1?db=2'])(
    'gives the password %j as it was typed',
    async (password) => {
      await redis().send('acl', 'setuser', 'typed', 'reset', 'on', `>${password}`, '~*', '&*', '+@all');
      expect(await userOf(`redis://typed:${password}@${redis().address}/4`, 4)).toBe('typed');
      expect(await userOf(`${redis().url}/4?username=typed&password=${password}`, 4)).toBe('typed');
    },
  );

  it('gives the settings of ioredis that concern a connection', async () => {
    await open({
      url: `redis://localhost:${redis().port}?family=4&connectionName=shop&keyPrefix=a:&keepAlive=9`,
    }).set('key', 1);
    expect(await redis().send('client', 'list')).toContain('name=shop');
    expect(await redis().keys()).toContain('a:tierfall:key');
  });

  it('may be the bare path of a Unix socket', async () => {
    expect(await userOf(join(redis().folder, 'redis.sock'), 0)).toBe('default');
  });

  it.skipIf(!HAS_IPV6)('may name an IPv6 address', async () => {
    await redis().send('config', 'set', 'bind', '127.0.0.1 ::1');
    await open({ url: `redis://[::1]:${redis().port}` }).set('key', 1);
    expect(await redis().send('client', 'list')).toContain(`laddr=[::1]:${redis().port}`);
  });

  it('with a database that the server lacks fails, and writes to no other', async () => {
    await expect(open({ url: `${redis().url}/99` }).set('lost', 1)).rejects.toThrow(
      'DB index is out of range',
    );
    expect(await redis().send('exists', 'tierfall:lost')).toBe(0);
  });

  it.each([
    ['redis://cache', 'cache:6379'],
    [' rediss://user:hunter2@cache:6380/2\n', 'cache:6380/2'],
    ['redis://[::1]/', '[::1]:6379'],
    ['valkey://cache/1', 'cache:6379/1'],
    ['"redis://cache?family=0"', 'cache:6379'],
    ["'REDIS://cache:6380'", 'cache:6380'],
    ['redis://cache?username=a@b', 'cache:6379'],
    ['unix:///run/my%20redis.sock?db=1&password=hunter2', '/run/my redis.sock/1'],
  ])('%j names the tier %s', (url, name) => {
    expect(open({ url }).name).toBe(name);
  });

  it.each([
    ['cache:6379', 'has no known scheme'],
    ['http://:hunter2@cache', 'has no known scheme'],
    ['"redis://:hunter2@cache', 'starts with a quote'],
    ['redis://:hunter2@cache:65536', 'has a host or a port that does not parse'],
    ['redis://:hunter2@cache/one', 'has a database that is no number'],
    ['redis://:hunter2@cache?family=5', 'has a family other than'],
    ['redis://:hunter2@cache?maxRetriesPerRequest=3', 'has a query parameter "maxRetriesPerRequest"'],
    [
      'redis://:hunter2@cache?commandTimeout=9',
      'has the query parameter commandTimeout (pass the option timeout',
    ],
    ['redis://cache?password=a&hunter2', 'has a query parameter after password'],
    ['redis://cache?password=a@hunter2&connectTimeout=5', 'has the query parameter connectTimeout'],
    ['redis://a:hunter2@[::1]:1/2?connectionName=a@b&lazyConnect=1', 'has a query parameter "lazyConnect"'],
    ['redis://:a?hunter2@', 'names no server'],
    ['redis://', 'names no server'],
    ['redis://:hunter2@cache:0', 'names no server'],
    ['unix://redis.sock', 'names no server'],
  ])('%j is refused, without being shown: it %s', (url, problem) => {
    const isSilent = (error: unknown) => !inspect(error).includes('hunter2');
    expect(() => open({ url })).toThrow(`url ${problem}`);
    expect(() => open({ url })).toThrow(expect.toSatisfy(isSilent));
  });
});

describe('TLS', () => {
  const secure = forAllTests(() => startTLSRedis('hunter2'));

  it.each([
    ['localhost', undefined, 'localhost'],
    ['127.0.0.1', undefined, false],
    ['127.0.0.1', 'localhost', 'localhost'],
  ])('to %s with the servername %s sends the name %s', async (host, servername, sent) => {
    const { cert, key } = secure();
    const names: unknown[] = [];
    // Redis does not tell which name it was sent, so TLS ends in front of it.
    const front = createServer({ cert, key }, (socket) => {
      names.push(socket.servername);
      const back = connect(redis().port, '127.0.0.1').on('error', () => {});
      socket
        .on('error', () => back.destroy())
        .pipe(back)
        .pipe(socket);
    });
    await once(owned(front).listen(0, '127.0.0.1'), 'listening');
    const url = `rediss://${host}:${(front.address() as AddressInfo).port}`;
    await open({ url, tls: { ca: cert, ...(servername && { servername }) } }).set('key', 1);
    expect(names).toEqual([sent]);
  });

  it('is turned on by the tls option alone', async () => {
    const cache = open({ url: `redis://:hunter2@127.0.0.1:${secure().tlsPort}`, tls: { ca: secure().cert } });
    await cache.set('key', 1);
    expect(await cache.get('key')).toBe(1);
  });

  it('is turned on by valkeys://', async () => {
    await expect(open({ url: `valkeys://127.0.0.1:${secure().tlsPort}` }).get('key')).rejects.toThrow(
      'certificate',
    );
  });

  it('refuses a certificate that it does not trust', async () => {
    const cache = open({ url: `rediss://:hunter2@127.0.0.1:${secure().tlsPort}` });
    await expect(cache.get('key')).rejects.toThrow(/self.signed certificate/);
  });
});

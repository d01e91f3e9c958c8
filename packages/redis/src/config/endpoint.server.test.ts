import { InvalidOptionError } from '@tierfall/core';
import { Redis as Redis6 } from 'ioredis';
import { Redis as Redis5 } from 'ioredis5';
import { Valkey } from 'iovalkey';
import { describe, expect, it, onTestFinished } from 'vitest';
import { forAllTests, owned } from '#support/fixtures';
import { startRedis } from '#support/redis';
import { until } from '#support/until';
import { RedisAdapter } from '../redis-adapter.ts';

const redis = forAllTests(startRedis);

describe.each([
  ['iovalkey', 4, Valkey as unknown as typeof Redis6],
  ['ioredis 5', 5, Redis5 as unknown as typeof Redis6],
  ['ioredis 6', 6, Redis6],
])('the user’s %s client', (_, db, Redis) => {
  function userClient(options = {}): Redis6 {
    const client = new Redis({ host: '127.0.0.1', port: redis().port, ...options });
    onTestFinished(() => client.disconnect());
    return client;
  }

  it('is left open and unchanged, and the adapter’s own connection is closed', async () => {
    const client = userClient({ connectionName: `user-${db}` });
    const stateOf = async () => ({
      connection: await client.client('ID'),
      options: { ...client.options },
      fields: Object.keys(client),
      listeners: client.eventNames().map((event) => [event, client.listenerCount(event)]),
    });
    const connections = async () => String(await client.client('LIST')).split(`name=user-${db}`).length - 1;
    const before = await stateOf();
    const cache = new RedisAdapter({ client });
    await cache.set('key', 1);
    expect(await connections()).toBe(2);
    await cache.close();
    await expect.poll(connections).toBe(1);
    expect(await stateOf()).toEqual(before);
  });

  it('lends its keyPrefix, and the database that it has selected', async () => {
    const client = userClient({ keyPrefix: 'app:', db: 1 });
    await client.select(db);
    const cache = owned(new RedisAdapter({ client }));
    await cache.set('key', 'value');
    expect(await client.keys('*')).toEqual(['app:tierfall:key']);
    expect(cache.name).toBe(`${redis().address}/${db}`);
  });

  it('with a database that the server lacks fails, and writes to no other', async () => {
    const cache = owned(new RedisAdapter({ client: userClient({ db: 99, lazyConnect: true }) }));
    await expect(cache.set('lost', 1)).rejects.toThrow('DB index is out of range');
    expect(await redis().send('exists', 'tierfall:lost')).toBe(0);
  });

  it('is followed when its credentials change, on live connections and on new ones', async () => {
    const users = () => redis().send('client', 'list');
    for (const user of [`old${db}`, `new${db}`])
      await redis().send('acl', 'setuser', user, 'on', `>${user}`, '~*', 'allchannels', '+@all');
    const client = userClient({ username: `old${db}`, password: `old${db}`, lazyConnect: true });
    const cache = owned(new RedisAdapter({ client }));
    await cache.set('key', 1);
    Object.assign(client.options, { username: `new${db}`, password: `new${db}` });
    await expect.poll(users).toContain(` user=new${db} `);
    await redis().send('acl', 'deluser', `old${db}`);
    await redis().send('client', 'kill', 'user', `new${db}`);
    await until(() => cache.get('key'));
    expect(await users()).toContain(` user=new${db} `);
  });

  it('stays unconnected if it is lazy', async () => {
    const client = userClient({ lazyConnect: true });
    await owned(new RedisAdapter({ client })).set('key', 1);
    expect(client.status).toBe('wait');
  });

  it('may have options that change how replies arrive', async () => {
    const options = { stringNumbers: true, enableAutoPipelining: true, replyMapping: 'resp3' };
    const cache = owned(new RedisAdapter({ client: userClient(options) }));
    await cache.set('key', Buffer.of(0, 255));
    expect(await cache.get('key')).toEqual(Buffer.of(0, 255));
  });

  it('may wait for ever, while the adapter times out and reconnects', async () => {
    const client = userClient({ maxRetriesPerRequest: null });
    const cache = owned(new RedisAdapter({ client }));
    await cache.set('key', 'kept');
    redis().freeze();
    onTestFinished(() => redis().thaw());
    await expect(cache.get('key')).rejects.toMatchObject({ code: 'TIMEOUT' });
    redis().thaw();
    await until(() => cache.get('key'));
    expect(await client.ping()).toBe('PONG');
  });
});

describe('options', () => {
  const url = 'redis://cache';
  const sentinel = { name: 'main', sentinels: ['cache'] };

  it.each([
    ['and got none', undefined],
    ['and got none', { url: undefined }],
    ['the options of RedisAdapter are a string', url],
    ['and got url and sentinel', { url, sentinel }],
    ['RedisAdapter has no option "host"', { host: 'cache' }],
    ['url must be a non-empty string', { url: '' }],
    ['client must be an ioredis client', { client: { duplicate() {}, sendCommand() {} } }],
    ['tls cannot go with client', { client: new Redis6({ lazyConnect: true }), tls: {} }],
    ['credentials must be a function', { url, credentials: { password: 'secret' } }],
    ['tls must be an object', { url, tls: true }],
    ['sentinel is incomplete', { sentinel: { name: 'main' } }],
    ['db must be a whole number', { sentinel: { ...sentinel, db: -1 } }],
    ['cluster has no nodes', { cluster: {} }],
    ['nodes must be a non-empty array', { cluster: [] }],
    ['nodes[1] is no address', { cluster: ['cache', url] }],
    ['prefix must be a non-empty string', { url, prefix: '' }],
    ['timeout is 0 ms', { url, timeout: 0 }],
    ['connectTimeout is too long', { url, connectTimeout: Infinity }],
    ['sync must be true or false', { url, sync: 'no' }],
  ])('are refused with "%s"', (message, options) => {
    expect(() => new RedisAdapter(options as never)).toThrow(InvalidOptionError);
    expect(() => new RedisAdapter(options as never)).toThrow(message);
  });

  it('name a Sentinel group by its master, and a cluster by its first node in sorted order', () => {
    expect(new RedisAdapter({ sentinel: { ...sentinel, db: 2 } }).name).toBe('sentinel:main/2');
    expect(new RedisAdapter({ cluster: ['b:1', { host: 'a', port: 2 }] }).name).toBe('cluster:a:2');
  });

  it('keep the password in a Cluster client’s URL out of the name', () => {
    const client = new Redis6.Cluster(['redis://:hunter2@cache:7000'], { lazyConnect: true });
    expect(new RedisAdapter({ client }).name).toBe('cluster:cache:7000');
  });
});

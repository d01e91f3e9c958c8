import { createClient, createCluster, createSentinel } from 'redis';
import { createClient as createClient4, createCluster as createCluster4 } from 'redis4';
import { describe, expect, it, vi } from 'vitest';
import { forAllTests, owned } from '#support/fixtures';
import { startRedis } from '#support/redis';
import { startCluster } from '#support/redis-groups';
import { startTLSRedis } from '#support/tls';
import { RedisAdapter } from '../redis-adapter.ts';

const redis = forAllTests(startRedis);
const addUser = (name, password, server = redis()) =>
  server.send('acl', 'setuser', name, 'on', `>${password}`, '~*', 'allchannels', '+@all');
const clients = () => redis().send('client', 'list');

describe.each([
  [4, createClient4],
  [6, createClient],
])('a client of node-redis %d', (version, create) => {
  it('lends its address, user, database and name, and stays closed', async () => {
    await addUser(`app${version}`, 'p@ss/%41');
    const url = `redis://app${version}:${encodeURIComponent('p@ss/%41')}@${redis().address}/${version}`;
    const client = create({ url, name: `shop${version}` });
    const cache = owned(new RedisAdapter({ client }));
    await cache.set('key', 1);
    expect(await clients()).toMatch(
      new RegExp(`name=shop${version} .* db=${version} .* user=app${version} `),
    );
    expect([cache.name, client.isOpen]).toEqual([`${redis().address}/${version}`, false]);
  });

  it('lends its TLS settings', async () => {
    const { tlsPort, cert } = owned(await startTLSRedis('secret'));
    const client = create({
      socket: { host: 'localhost', port: tlsPort, tls: true, ca: cert },
      password: 'secret',
    });
    const cache = owned(new RedisAdapter({ client }));
    await cache.set('key', 1);
    expect(await cache.get('key')).toBe(1);
  });

  it('is followed when its credentials change', async () => {
    await Promise.all([addUser(`old${version}`, 'one'), addUser(`new${version}`, 'two')]);
    const client = create({ url: redis().url, username: `old${version}`, password: 'one' });
    await owned(new RedisAdapter({ client })).set('key', 1);
    Object.assign(client.options, { username: `new${version}`, password: 'two' });
    await expect.poll(clients).toContain(` user=new${version} `);
    expect(await clients()).not.toContain(` user=old${version} `);
  });
});

it.each([
  ['async', (answer) => ({ type: 'async-credentials-provider', credentials: async () => answer })],
  [
    'streaming',
    (answer) => ({
      type: 'streaming-credentials-provider',
      subscribe: async () => [answer, { dispose: vi.fn() }],
      onReAuthenticationError() {},
    }),
  ],
])('a credentialsProvider that is %s is asked', async (kind, providerOf) => {
  await addUser(kind, 'token');
  const client = createClient({
    url: redis().url,
    credentialsProvider: providerOf({ username: kind, password: 'token' }),
  });
  await owned(new RedisAdapter({ client })).set('key', 1);
  expect(await clients()).toContain(` user=${kind} `);
});

it('a cluster lends its nodes, and the user in its defaults', async () => {
  const { masters } = owned(await startCluster());
  for (const master of masters) await addUser('app', 'secret', master);
  const rootNodes = masters.map(({ url }) => ({ url }));
  const client = createCluster({ rootNodes, defaults: { username: 'app', password: 'secret' } });
  await owned(new RedisAdapter({ client })).set('key', 1);
  for (const master of masters) expect(await master.send('client', 'list')).toContain(' user=app ');
});

it.each([
  [
    'a Sentinel client',
    () => createSentinel({ name: 'main', sentinelRootNodes: [{ host: 'cache', port: 1 }] }),
  ],
  ['a cluster of version 4', () => createCluster4({ rootNodes: [{ url: 'redis://cache' }] })],
])('%s, which hides its settings, is refused with the options to pass', (_, create) => {
  expect(() => new RedisAdapter({ client: create() })).toThrow('pass sentinel, url or cluster instead');
});

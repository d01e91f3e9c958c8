import { readFileSync } from 'node:fs';
import { MemoryAdapter } from '@tierfall/memory';
import { MultiCacheAdapter } from '@tierfall/multicache';
import { describe, expect, it } from 'vitest';
import { forAllTests, owned } from '#support/fixtures';
import { type RedisServer, startRedis } from '#support/redis';
import { startCluster, startOneNodeCluster } from '#support/redis-groups';
import { until } from '#support/until';
import { RedisAdapter, type RedisAdapterOptions } from './redis-adapter.ts';

const DOCS = readFileSync(new URL('../../../docs/redis.md', import.meta.url), 'utf8');
const [DOCUMENTED] = DOCS.match(/^ACL SETUSER .*/m) ?? [];
const [FOR_A_CLUSTER] = DOCS.match(/(?<=On a cluster, add `)[^`]+/) ?? [];
const RELEASED =
  'ACL SETUSER app on >password ~tierfall:* &tierfall:* +ping +select +time +eval +evalsha +get +mget +set +unlink +pttl +scan +hset +hget +hmget +hdel +hlen +hscan +publish +subscribe';

const run = (server: RedisServer, line: string) => server.send(...(line.split(' ') as [string]));
const urlOf = ({ address }: RedisServer, user = 'app') => `redis://${user}:password@${address}`;

async function failureOf(options: RedisAdapterOptions): Promise<Error> {
  const error = await owned(new RedisAdapter(options))
    .set('key', 1)
    .catch((thrown) => thrown);
  expect(error).toMatchObject({ code: 'FORBIDDEN' });
  return error;
}

/** The ACL rules in an error's advice. */
function advisedBy({ message }: Error): string {
  const rules = message.slice(message.indexOf('grant')).match(/(?<= )[+~&][^\s,]+/g) ?? [];
  return rules.join(' ').replaceAll('<prefix>', 'tierfall:');
}

/** Entries, leases, scans, sync and a ledger. The servers' logs also show refusals that the cache forgives. */
async function useEveryCommand(servers: RedisServer[], options: RedisAdapterOptions): Promise<void> {
  const debtor = owned(await startRedis());
  const tiers = [new MemoryAdapter(), new RedisAdapter(options), new RedisAdapter({ url: debtor.url })];
  const onAll = (line: string) => Promise.all(servers.map((server) => run(server, line)));
  await onAll('acl log reset');
  await onAll('config resetstat');
  const cache = owned(new MultiCacheAdapter(tiers));
  await cache.getOrSet('loaded', () => 1, { tags: ['tag'] });
  await cache.deleteByTag('tag');
  await cache.getOrSet('loaded', () => 2);
  await cache.setTTL('loaded', '1m');
  await cache.increment('count');
  await cache.take('count');
  await cache.clear();
  await debtor.kill();
  await cache.set('owed', 1);
  await debtor.start();
  await expect.poll(async () => (await onAll('info commandstats')).join()).toContain('cmdstat_hdel');
  // ioredis tries to name the connection on which it reads a cluster's slots, and does without.
  expect((await onAll('acl log')).flat().filter((entry) => !/^client/.test(entry[7]))).toEqual([]);
  await cache.close();
}

describe.each([
  ['that the docs give', DOCUMENTED as string, ['--acl-pubsub-default', 'allchannels']],
  ['of version 0.1.0', RELEASED, ['--acl-pubsub-default', 'resetchannels']],
])('the line %s serves every call', (_, line, args) => {
  it('on one server, with credentials', async () => {
    const server = owned(await startRedis(...args));
    await run(server, line);
    const credentials = () => ({ username: 'app', password: 'password' });
    await useEveryCommand([server], { url: `${server.url}/2`, credentials });
  });

  it('on hidden shards', async () => {
    const node = owned(await startOneNodeCluster(...args));
    await run(node, line);
    await useEveryCommand([node], { url: urlOf(node) });
  });

  it('on a cluster', async () => {
    const { masters, nodes } = owned(await startCluster(...args));
    for (const master of masters) await run(master, `${line} ${FOR_A_CLUSTER}`);
    await useEveryCommand(masters, { cluster: { nodes, username: 'app', password: 'password' } });
  });
});

describe('granting what an error advises suffices for a user', () => {
  const redis = forAllTests(() => startRedis('--acl-pubsub-default', 'resetchannels'));
  const grant = (user: string, rules: string) => run(redis(), `acl setuser ${user} on >password ${rules}`);

  it('that may run no scripts, and the tier comes back by itself', async () => {
    await grant('scriptless', '~tierfall:* +@all -@scripting');
    const cache = owned(new RedisAdapter({ url: urlOf(redis(), 'scriptless') }));
    const error = await cache.set('key', 1).catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 'FORBIDDEN', message: expect.stringContaining('evalsha') });
    await expect(cache.get('key')).rejects.toThrow(error.message);
    await grant('scriptless', advisedBy(error));
    await until(() => cache.set('key', 1));
  });

  it.each([
    ['that may do nothing, with sync off', 'nobody', '-@all', '/1', false],
    ['that may do nothing, with sync on', 'newcomer', '-@all resetchannels', '', true],
    ['that has no channels', 'mute', '~tierfall:* resetchannels +@all -@pubsub', '', true],
  ])('%s', async (_, user, rules, db, sync) => {
    await grant(user, rules);
    const options = { url: urlOf(redis(), user) + db, sync };
    await grant(user, advisedBy(await failureOf(options)));
    await useEveryCommand([redis()], options);
  });
});

import { inspect } from 'node:util';
import { MemoryAdapter } from '@tierfall/memory';
import { MultiCacheAdapter } from '@tierfall/multicache';
import { Redis as Redis5 } from 'ioredis5';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { forAllTests, owned } from '#support/fixtures';
import { type RedisServer, startRedis } from '#support/redis';
import { until } from '#support/until';
import { RedisAdapter, type RedisAdapterOptions } from './redis-adapter.ts';

const [PASSWORD, VALUE] = ['hunter2', 'four-two-four-two'];

const redis = forAllTests(startRedis);
const open = (options: RedisAdapterOptions) => owned(new RedisAdapter(options));
const urlOf = ({ address }: RedisServer, user = '') => `redis://${user}:${PASSWORD}@${address}`;
const grant = (user: string, rules: string) =>
  redis().send('acl', 'setuser', user, 'on', `>${PASSWORD}`, ...rules.split(' '));

async function failureOf(cache: RedisAdapter): Promise<Error> {
  const error = await cache.set('key', VALUE).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(Error);
  return error;
}

/** The ACL rules in an error's advice. */
function advisedBy({ message }: Error): string {
  const rules = message.slice(message.indexOf('grant')).match(/(?<= )[+~&][^\s,]+/g) ?? [];
  return rules.join(' ').replaceAll('<prefix>', 'tierfall:');
}

function watchConsole(): unknown[] {
  const printed: unknown[] = [];
  for (const method of ['log', 'info', 'warn', 'error'] as const) {
    vi.spyOn(console, method).mockImplementation((line) => printed.push(line));
  }
  onTestFinished(() => void vi.restoreAllMocks());
  return printed;
}

describe('an ACL', () => {
  it('that forbids scripts gives one clear error, and granting what it advises suffices', async () => {
    await grant('scriptless', '~tierfall:* resetchannels &tierfall:* +@all -@scripting');
    const cache = open({ url: urlOf(redis(), 'scriptless') });
    const error = await failureOf(cache);
    expect(error).toMatchObject({ code: 'FORBIDDEN', message: expect.stringContaining('evalsha') });
    await expect(cache.get('key')).rejects.toThrow(error.message);
    await grant('scriptless', advisedBy(error));
    await until(() => cache.set('key', 1));
  });

  it('that forbids everything needs only what is advised, with sync off', async () => {
    await grant('nobody', '-@all');
    const options = { url: `${urlOf(redis(), 'nobody')}/1`, sync: false };
    await grant('nobody', advisedBy(await failureOf(open(options))));
    await useEveryCommand(options, 1);
  });

  it('that forbids everything needs only what is advised, with sync on', async () => {
    await grant('newcomer', '-@all resetchannels');
    const url = urlOf(redis(), 'newcomer');
    await grant('newcomer', advisedBy(await failureOf(open({ url }))));
    await open({ url }).set('key', 1);
  });

  it('that forbids channels fails the writes of a bare adapter, until what it advises is granted', async () => {
    await grant('mute', '~tierfall:* resetchannels +@all -@pubsub');
    const url = urlOf(redis(), 'mute');
    await grant('mute', advisedBy(await failureOf(open({ url }))));
    await useEveryCommand({ url });
  });

  it('with just the commands that the docs list serves every call', async () => {
    const rules =
      '+ping +select +time +eval +evalsha +get +mget +set +unlink +pttl +scan +hset +hget +hmget +hdel +hlen +hscan +publish +subscribe';
    await grant('least', `~tierfall:* resetchannels &tierfall:* ${rules}`);
    await useEveryCommand({ url: `${urlOf(redis(), 'least')}/2` }, 2);
  });

  /** Entries, leases, scans, sync and a ledger. The server's log also shows refusals that the cache forgives. */
  async function useEveryCommand(options: RedisAdapterOptions, db = 0): Promise<void> {
    const debtor = owned(await startRedis());
    const tiers = [new MemoryAdapter(), new RedisAdapter(options), new RedisAdapter({ url: debtor.url })];
    await redis().send('acl', 'log', 'reset');
    const cache = owned(new MultiCacheAdapter(tiers));
    await cache.getOrSet('loaded', () => 1, { tags: ['tag'] });
    await cache.deleteByTag('tag');
    await cache.getOrSet('loaded', () => 2);
    await cache.setTTL('loaded', '1m');
    await cache.clear();
    await debtor.kill();
    await cache.set('owed', 1);
    const past = redis().client({ db });
    owned({ close: () => past.disconnect() });
    expect(await past.keys('tierfall:~debts:[^~]*')).toHaveLength(1);
    await debtor.start();
    await expect.poll(() => past.keys('tierfall:~debts:[^~]*')).toEqual([]);
    expect(await redis().send('acl', 'log')).toEqual([]);
  }
});

describe('a failure shows no password and no value, and prints nothing,', () => {
  it.each([
    ['with a wrong password', ['--requirepass', 'other'], 'WRONGPASS'],
    ['on a server that echoes an unknown AUTH', ['--rename-command', 'auth', ''], 'unknown command'],
    ['on a server that echoes an unknown EVAL', ['--rename-command', 'eval', ''], 'unknown command'],
    ['on a server that is out of memory', ['--maxmemory', '1'], 'OOM'],
  ])('%s', async (_, args, reason) => {
    const printed = watchConsole();
    const cache = open({ url: urlOf(owned(await startRedis(...args))) });
    const error = await failureOf(cache);
    expect(error.message).toContain(reason);
    expect(error.cause).toBeUndefined();
    expect(inspect([error, cache], { depth: null, showHidden: true })).not.toMatch(PASSWORD);
    expect(inspect(error, { depth: null, showHidden: true })).not.toMatch(VALUE);
    expect(printed).toEqual([]);
  });

  it('on a server that dies and returns', async () => {
    const printed = watchConsole();
    const server = owned(await startRedis());
    const cache = open({ url: urlOf(server) });
    await cache.set('key', VALUE);
    await server.kill();
    await until(async () => (await failureOf(cache)).message.includes('ECONNREFUSED'));
    expect(inspect(await failureOf(cache), { depth: null, showHidden: true })).not.toMatch(PASSWORD);
    await server.start();
    await until(() => cache.set('key', VALUE));
    expect(printed).toEqual([]);
  });
});

it('an ioredis 5 client with a password that the server does not need prints nothing', async () => {
  const printed = watchConsole();
  const client = new Redis5(urlOf(redis()), { lazyConnect: true });
  await open({ client }).set('key', 1);
  expect(printed).toEqual([]);
});

describe('a read-only replica', () => {
  const startReplica = async () => owned(await startRedis('--replicaof', '127.0.0.1', `${redis().port}`));

  it('is down for reads too, until it is promoted', async () => {
    const replica = await startReplica();
    const cache = open({ url: replica.url });
    expect(await failureOf(cache)).toMatchObject({ code: 'UNREACHABLE' });
    await expect(cache.get('key')).rejects.toThrow('READONLY');
    await replica.send('replicaof', 'no', 'one');
    await until(() => cache.set('key', 1));
  });

  it('does not serve the very first read either', async () => {
    await expect(open({ url: (await startReplica()).url }).get('key')).rejects.toThrow('READONLY');
  });
});

describe('Sentinels and clusters', () => {
  it('a cluster’s wrong password is named as the cause', async () => {
    const node = owned(await startRedis('--cluster-enabled', 'yes', '--requirepass', 'other'));
    const error = await failureOf(open({ cluster: { nodes: [node.address], password: PASSWORD } }));
    expect(error.message).toContain('WRONGPASS');
  });

  it('a sentinelPassword that is not needed prints nothing', async () => {
    const printed = watchConsole();
    await failureOf(
      open({ sentinel: { name: 'main', sentinels: [redis().address], sentinelPassword: PASSWORD } }),
    );
    expect(printed).toEqual([]);
  });

  it('a sentinelPassword that the server echoes stays out of the error', async () => {
    const { address } = owned(await startRedis('--rename-command', 'auth', ''));
    const error = await failureOf(
      open({ sentinel: { name: 'main', sentinels: [address], sentinelPassword: PASSWORD } }),
    );
    expect(error.message).not.toContain(PASSWORD);
  });
});

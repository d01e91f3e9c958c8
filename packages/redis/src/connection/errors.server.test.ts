import { inspect } from 'node:util';
import { Redis as Redis5 } from 'ioredis5';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { forAllTests, owned } from '#support/fixtures';
import { type RedisServer, startRedis } from '#support/redis';
import { until } from '#support/until';
import { RedisAdapter, type RedisAdapterOptions } from '../redis-adapter.ts';

const [PASSWORD, VALUE] = ['hunter2', 'four-two-four-two'];

const redis = forAllTests(startRedis);
const open = (options: RedisAdapterOptions) => owned(new RedisAdapter(options));
const urlOf = ({ address }: RedisServer) => `redis://:${PASSWORD}@${address}`;

async function failureOf(cache: RedisAdapter): Promise<Error> {
  const error = await cache.set('key', VALUE).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(Error);
  return error;
}

function watchConsole(): unknown[] {
  const printed: unknown[] = [];
  for (const method of ['log', 'info', 'warn', 'error'] as const) {
    vi.spyOn(console, method).mockImplementation((line) => printed.push(line));
  }
  onTestFinished(() => void vi.restoreAllMocks());
  return printed;
}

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

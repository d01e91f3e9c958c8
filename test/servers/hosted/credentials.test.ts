// Passwords that change and lapse.
import { TIMING } from '@tierfall/core';
import { RedisAdapter } from '@tierfall/redis';
import { describe, expect, it, vi } from 'vitest';
import { gate, owned, someKeys, statesOf } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { FaultyProxy } from '#support/proxy';
import { startRedis } from '#support/redis';
import { startCluster, startSentinels } from '#support/redis-groups';
import { until } from '#support/until';

const KEYS = someKeys(30);
const RIGHTS = ['on', '~*', 'allchannels', '+@all'];
const onAll = (servers, ...command) => Promise.all(servers.map((server) => server.send(...command)));

/** The default user is left to the tests and to replication. */
const TOPOLOGIES = {
  url: async () => {
    const server = owned(await startRedis());
    return { servers: [server], options: { url: server.url } };
  },
  sentinel: async () => {
    const { master, options } = owned(await startSentinels());
    return { servers: [master], options: { sentinel: options } };
  },
  cluster: async () => {
    const { masters, nodes } = owned(await startCluster());
    return { servers: masters, options: { cluster: nodes } };
  },
};

/** As Vault does, it makes a user for each lease. Deleting one closes the connections that are logged in as that user. */
class Vault {
  leases = 0;
  questions = 0;
  #current;

  constructor(servers) {
    this.servers = servers;
  }

  credentials = async () => {
    this.questions++;
    return { ...this.#current, expiresAt: Date.now() + 900 };
  };

  async rotate() {
    const [username, password] = [`lease${++this.leases}`, `secret${this.leases}`];
    await onAll(this.servers, 'acl', 'setuser', username, `>${password}`, ...RIGHTS);
    this.#current = { username, password };
  }

  /** Once no connection uses the last lease but one, it ends. */
  async revoke() {
    const user = `lease${this.leases - 1}`;
    await until(async () => !(await onAll(this.servers, 'client', 'list')).join().includes(` user=${user} `));
    await onAll(this.servers, 'acl', 'deluser', user);
  }
}

/** Writes and reads back until it is stopped. */
function load(cache) {
  let isStopped = false;
  const done = (async () => {
    for (let round = 0; !isStopped; round++) {
      await cache.setMany(KEYS.map((key) => [key, round]));
      expect(await cache.getMany(KEYS)).toEqual(KEYS.map(() => round));
    }
  })();
  done.catch(() => {});
  return () => {
    isStopped = true;
    return done;
  };
}

describe.each(Object.entries(TOPOLOGIES))('through %s', (_, start) => {
  it('credentials that are rotated under load fail no call, lose no message and empty no memory', async () => {
    const { servers, options } = await start();
    const [vault, warnings] = [new Vault(servers), []];
    await vault.rotate();
    const redis = [{ ...options, credentials: vault.credentials, timeout: '2s' }];
    const onWarning = ({ message }) => warnings.push(message);
    const [writer, reader] = [false, true].map((memory) =>
      owned(layeredCache({ redis, memory }, { onWarning })),
    );
    await reader.set('held', 1);
    const states = [statesOf(writer), statesOf(reader)];
    const stop = load(writer);
    for (let round = 0; round < 5; round++) {
      await vault.rotate();
      await writer.set('watched', round);
      await expect.poll(() => reader.get('watched')).toBe(round);
      await vault.revoke();
    }
    await stop();
    expect([warnings, states]).toEqual([[], [[], []]]);
    await expect.poll(() => reader.lookup('held')).toMatchObject({ tier: 'memory' });
  });

  it('each new connection logs in with the password of the moment', async () => {
    const { servers, options } = await start();
    let password = '';
    const cache = owned(new RedisAdapter({ ...options, credentials: () => ({ username: 'app', password }) }));
    for (password of ['first', 'second', 'third']) {
      await onAll(servers, 'acl', 'setuser', 'app', 'resetpass', `>${password}`, ...RIGHTS);
      await onAll(servers, 'client', 'kill', 'user', 'app');
      await until(() => Promise.all(KEYS.map((key) => cache.set(key, password))));
    }
    expect(await onAll(servers, 'acl', 'log')).toEqual(servers.map(() => []));
  });
});

it('a password that is replaced at once, again and again, fails no call under load', async () => {
  const [server, warnings] = [owned(await startRedis()), []];
  let password = 'first';
  const replace = () => server.send('acl', 'setuser', 'app', 'resetpass', `>${password}`, ...RIGHTS);
  await replace();
  const credentials = () => ({ username: 'app', password, expiresAt: Date.now() + 900 });
  const redis = [{ url: server.url, credentials, timeout: '2s' }];
  const cache = owned(layeredCache({ redis }, { onWarning: (warning) => warnings.push(warning) }));
  await cache.get('key');
  const stop = load(cache);
  for (password of ['second', 'third', 'fourth']) {
    const subscriptions = await server.count('subscribe');
    await replace();
    await until(async () => (await server.count('subscribe')) >= subscriptions + 2);
  }
  await stop();
  // A renewal may fall between the two changes, and is then refused and tried again.
  expect(warnings.filter(({ operation }) => operation !== 'probe')).toEqual([]);
});

it('with no expiresAt, users that are replaced every few seconds fail no call under load', async () => {
  const server = owned(await startRedis());
  const vault = new Vault([server]);
  await vault.rotate();
  const credentials = async () => ({ ...(await vault.credentials()), expiresAt: undefined });
  const cache = owned(
    layeredCache({ redis: [{ url: server.url, credentials, timeout: '2s' }], memory: false }),
  );
  const stop = load(cache);
  for (let round = 0; round < 3; round++) {
    const asked = vault.questions;
    await until(() => vault.questions > asked);
    await vault.rotate();
    await vault.revoke();
  }
  await stop();
});

it('a subscriber that opens after a rotation asks for the new password', async () => {
  const { masters, nodes } = owned(await startCluster('--cluster-node-timeout', '60000'));
  let password = 'old';
  const replace = () => onAll(masters, 'acl', 'setuser', 'app', 'resetpass', `>${password}`, ...RIGHTS);
  await replace();
  const credentials = () => ({ username: 'app', password, expiresAt: Date.now() + 3_600_000 });
  const [warnings, isSubscribed] = [
    [],
    async (master) => (await master.send('pubsub', 'channels')).length > 0,
  ];
  const cache = owned(
    layeredCache(
      { redis: [{ cluster: nodes, credentials }] },
      { onWarning: ({ message }) => warnings.push(message) },
    ),
  );
  await cache.get('key');
  const [openedAt, subscribed] = [Date.now(), await Promise.all(masters.map(isSubscribed))];
  await until(() => Date.now() > openedAt + 1000);
  password = 'new';
  await replace();
  masters[subscribed.indexOf(true)].freeze();
  const others = masters.filter((_, index) => !subscribed[index]);
  await until(async () => {
    await cache.getMany(KEYS);
    return (await Promise.all(others.map(isSubscribed))).includes(true);
  });
  expect(warnings.join()).not.toContain('WRONGPASS');
});

it('a subscriber that cannot move to new credentials says so', async () => {
  const servers = [owned(await startRedis()), owned(await startRedis())];
  const [vault, proxy] = [new Vault(servers), owned(await FaultyProxy.before(servers[0]))];
  await vault.rotate();
  const cache = owned(layeredCache({ redis: [{ url: proxy.url, credentials: vault.credentials }] }));
  await cache.get('key');
  proxy.redirect(servers[1]);
  await vault.rotate();
  await expect.poll(() => cache.health()[1].error?.message).toContain('keeps its old credentials');
});

it('the user comes from the URL unless the callback names one, and the callback’s password wins', async () => {
  const server = owned(await startRedis());
  await server.send('acl', 'setuser', 'app', '>right', ...RIGHTS);
  const url = `redis://app:wrong@${server.address}`;
  await owned(new RedisAdapter({ url, credentials: () => ({ password: 'right' }) })).set('key', 1);
  expect(await server.send('client', 'list')).toContain(' user=app ');
});

describe('a callback that fails', () => {
  const good = { password: 'hunter2' };
  const start = async () => owned(await startRedis('--requirepass', good.password));

  it.each([
    ['throws', () => Promise.reject(new Error('sealed')), 'credentials failed: sealed'],
    ['hangs', () => gate(), /credentials gave no answer within \d+ ms/],
    ['gives a bare token', () => good.password, 'it gave a string, and must give { username?, password }'],
    ['gives no password', () => ({ token: good.password }), 'its password must be a non-empty string'],
    ['gives a time in seconds', () => ({ ...good, expiresAt: Date.now() / 1000 }), '(not seconds)'],
    ['gives a bad time', () => ({ ...good, expiresAt: 'soon' }), 'its expiresAt must be a Date'],
  ])('because it %s is its tier’s failure, until it works', async (_, fail, message) => {
    const [{ url }, standby] = [await start(), owned(await startRedis())];
    const credentials = vi.fn(fail);
    const redis = [{ url, credentials, connectTimeout: 300 }, standby.url];
    const cache = owned(layeredCache({ redis, memory: false }));
    await cache.set('key', 1);
    expect(await cache.lookup('key')).toMatchObject({ tier: 'standby' });
    expect(cache.health()[0].error.message).toMatch(message);
    expect(cache.health()[0].error.message).not.toContain(good.password);
    credentials.mockImplementation(() => good);
    await until(async () => (await cache.get('key')) && cache.health()[0].state === 'up');
  });

  it.each([
    ['throws', () => Promise.reject(new Error('sealed'))],
    ['hangs', () => gate()],
  ])('because it %s fails no call while the last token has not lapsed', async (_, fail) => {
    const [server, credentials] = [
      await start(),
      vi.fn(() => ({ ...good, expiresAt: Date.now() + 3_600_000 })),
    ];
    const proxy = owned(await FaultyProxy.before(server));
    const cache = owned(new RedisAdapter({ url: proxy.url, credentials }));
    await cache.set('key', 1);
    credentials.mockClear().mockImplementation(fail);
    await proxy.closeIdle();
    expect([await cache.get('key'), credentials.mock.calls.length]).toEqual([1, 1]);
  });

  it('does not hold up close', async () => {
    const credentials = vi.fn(() => gate());
    const cache = new RedisAdapter({ url: (await start()).url, credentials, connectTimeout: '1h' });
    const call = cache.get('key').catch((error) => error.code);
    await until(() => credentials.mock.calls.length > 0);
    await cache.close();
    expect(await call).toBe('CLOSED');
  });

  it.each([
    ['throws', () => Promise.reject(new Error('sealed')), 'credentials failed: sealed'],
    ['gives a wrong password', () => ({ password: 'wrong' }), 'WRONGPASS'],
  ])('on renewal, because it %s, is told once while the tier serves on', async (_, fail, message) => {
    const [credentials, warnings] = [vi.fn(() => ({ ...good, expiresAt: Date.now() + 300 })), []];
    const redis = [{ url: (await start()).url, credentials }];
    const cache = owned(
      layeredCache({ redis, memory: false }, { onWarning: (one) => warnings.push(one.message) }),
    );
    await cache.set('key', 1);
    const states = statesOf(cache);
    credentials.mockClear().mockImplementation(fail);
    await until(
      async () => (await cache.get('key')) && credentials.mock.calls.length >= 3 && warnings.length > 0,
    );
    expect(cache.health()[0]).toMatchObject({
      state: 'up',
      error: { message: expect.stringContaining(message) },
    });
    credentials.mockImplementation(() => good);
    await expect.poll(() => cache.health()[0].error).toBeUndefined();
    expect([states, warnings]).toEqual([[], [expect.stringContaining(message)]]);
  });
});

it.each([
  ['a callback that throws', () => Promise.reject(new Error('sealed'))],
  ['a refused password', () => ({ password: 'wrong' })],
])('%s is tried again with growing pauses', async (_, answer) => {
  const [{ url }, times] = [owned(await startRedis('--requirepass', 'right')), []];
  const credentials = () => times.push(performance.now()) && answer();
  const cache = owned(new RedisAdapter({ url, credentials, [TIMING]: { longestRetryMs: 50 } }));
  await until(async () => (await cache.get('key').catch(() => {})) || times.length >= 5);
  expect(times[4] - times[3]).toBeGreaterThan(4 * 50);
});

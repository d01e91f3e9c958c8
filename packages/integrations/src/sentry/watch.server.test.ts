import { describe, expect, test } from 'vitest';
import { owned, stateOf, untilUp } from '#support/fixtures';
import { layeredCache } from '#support/layered';
import { RedisServer, startRedis } from '#support/redis';
import { sentryOnLoopback } from '#support/sentry';
import { twoRedis } from '#support/two-redis';
import { until } from '#support/until';

const { takeEvents, reporter } = sentryOnLoopback();
const textOf = (event) => event.exception.values[0].value;
const phasesOf = (events) => events.map(({ extra }) => extra.phase);

/** Gathers events until one fits. */
async function eventsUntil(fits, meanwhile = () => {}) {
  const events = [];
  await until(async () => {
    await meanwhile();
    events.push(...(await takeEvents()));
    return events.some(fits);
  });
  return events;
}

const isIn = (phase) => (event) => event.extra.phase === phase;

describe('a loss', () => {
  test('of writes is an event of its own, at once, also in the middle of an outage', async () => {
    const { open, primary } = await twoRedis();
    const cache = open({}, { onWarning: reporter() });
    await cache.set('private-key', 1);
    await primary.send('save');
    await cache.delete('private-key');
    await primary.kill();
    for (let call = 0; call < 3; call++) await cache.get('other');

    await primary.start();
    const events = await eventsUntil(isIn('lost'), () => cache.get('other'));

    expect(events.map(({ fingerprint }) => fingerprint.join(' '))).toEqual([
      'tierfall primary outage',
      'tierfall primary WRITES_LOST',
    ]);
    expect(textOf(events[1])).toMatch(/lost writes.*are being removed/);
    expect(JSON.stringify(events)).not.toContain('private-key');
  });

  test('of debts is one too', async () => {
    const redis = owned(await startRedis());
    const cache = layeredCache({ redis: [redis.url] }, { onWarning: reporter() });
    await cache.ready();
    await redis.kill();
    await cache.delete('key');

    await cache.close();

    const [, loss] = await takeEvents();
    expect(loss.fingerprint).toEqual(['tierfall', 'primary', 'DEBTS_LOST']);
    expect(textOf(loss)).toContain('it may serve them until they expire');
  });
});

test.each([
  ['a wrong password', ':hunter3@'],
  ['no password', ''],
])('%s is told from a dead server', async (_, login) => {
  const redis = owned(await startRedis('--requirepass', 'hunter2'));
  const cache = owned(
    layeredCache({ redis: [`redis://${login}${redis.address}`] }, { onWarning: reporter() }),
  );

  const { warning } = await cache.lookup('key');

  const events = await takeEvents();
  expect(warning.message).toContain('the login was refused');
  expect(events.map(textOf)).toEqual([expect.stringContaining('the login was refused')]);
  expect(JSON.stringify(events)).not.toContain('hunter');
});

test('two caches with tiers of one name make issues of their own, also from their sessions', async () => {
  const redis = owned(await startRedis());
  await redis.kill();
  const onWarning = reporter();

  for (const name of ['shop', 'search']) {
    const cache = owned(layeredCache({ redis: [redis.url] }, { name, onWarning }));
    await (await cache.openSession()).get('key');
  }

  expect(
    (await takeEvents()).map((event) => [
      event.tags.cache,
      event.fingerprint[1],
      textOf(event).split(':')[0],
    ]),
  ).toEqual([
    ['shop', 'shop', 'shop'],
    ['search', 'search', 'search'],
  ]);
});

describe('with watch', () => {
  async function watched(options, layout) {
    const [servers, report] = [await twoRedis(), reporter(options)];
    const cache = servers.open(layout, { onWarning: report });
    const stop = report.watch(cache);
    await cache.set('key', 1);
    return { ...servers, cache, report, stop };
  }

  test('a dead standby is reported though memory answers every call, and ends only when it is back', async () => {
    const { cache, standby, report } = await watched({ interval: 100 });
    const killedAt = Date.now();
    await standby.kill();

    const before = await eventsUntil(isIn('continues'), () => cache.get('key'));
    report.flush();
    before.push(...(await takeEvents()));
    await standby.start();
    const [last] = await eventsUntil(isIn('ended'), () => cache.get('key'));

    expect(phasesOf([...before, last])).toEqual(['began', 'continues', 'ended']);
    expect(textOf(last)).toMatch(/^"standby" is back: it was out for \d/);
    expect(last.extra.downMs).toBeGreaterThanOrEqual(100);
    expect(last.extra.downMs).toBeLessThan(Date.now() - killedAt);
  });

  test('a short outage ends too, and its events count every failure', async () => {
    const { cache, proxy } = await watched();
    proxy.cut();
    for (let call = 0; call < 20; call++) await cache.set('key', call);
    proxy.heal();

    const events = await eventsUntil(isIn('ended'));

    expect(phasesOf(events)).toEqual(['began', 'ended']);
    expect(events[0].extra.count + events[1].extra.count).toBe(cache.health()[1].failures);
  });

  test('a tier that flaps is one outage', async () => {
    const { cache, proxy, report } = await watched();
    const changes = [];
    cache.on('state', (change) => changes.push(change));
    for (let flap = 0; flap < 5; flap++) {
      proxy.cut();
      await until(async () => (await cache.set('key', flap)) && stateOf(cache, 'primary') === 'down');
      proxy.heal();
      await untilUp(cache);
    }
    report.flush();

    expect(changes.filter(({ state }) => state === 'down')).toHaveLength(5);
    expect(phasesOf(await takeEvents())).toEqual(['began', 'ended']);
  });

  test('a server that refuses deletes is one outage, and not two issues', async () => {
    const { cache, primary } = await watched();
    await primary.send('config', 'set', 'min-replicas-to-write', 1);
    await until(async () => (await cache.get('key')) && stateOf(cache, 'primary') === 'down');
    await cache.set('key', 2);

    expect((await takeEvents()).map(({ fingerprint }) => fingerprint.at(-1))).toEqual(['outage']);
  });

  test('a tier that is down already is reported, and once the watch has ended no event claims its return', async () => {
    const { open, proxy } = await twoRedis();
    proxy.cut();
    const [cache, report] = [open(), reporter()];
    await cache.ready();

    report.watch(cache)();
    proxy.heal();
    await untilUp(cache);
    report.flush();

    expect(phasesOf(await takeEvents())).toEqual(['began']);
  });
});

test('without watch, no event claims that a dead server is back', async () => {
  const { open, primary } = await twoRedis();
  const cache = open({}, { onWarning: reporter({ interval: 50 }) });
  await cache.ready();
  await primary.kill();
  await until(async () => (await cache.lookup('key')).warning);
  await cache.lookup('key');

  const events = await eventsUntil(({ extra }) => extra.phase !== 'began');

  expect(JSON.stringify(events.map((event) => [textOf(event), event.extra]))).not.toMatch(/ended|is back/);
});

test('a cache that closes during an outage hides no later outage of a cache with its name', async () => {
  const [redis, report] = [owned(await startRedis()), reporter({ interval: 300 })];
  for (const _ of ['first', 'second']) {
    const cache = owned(layeredCache({ redis: [redis.url] }));
    report.watch(cache);
    await cache.ready();
    await redis.kill();
    await eventsUntil(isIn('began'), () => cache.get('key'));
    await cache.close();
    report.flush();
    await redis.start();
  }
});

test('a server that returns and refuses the login is no longer reported as dead', async () => {
  const redis = owned(await startRedis());
  const [cache, report] = [owned(layeredCache({ redis: [redis.url] })), reporter({ interval: 3000 })];
  report.watch(cache);
  await cache.ready();
  await redis.kill();
  await eventsUntil(isIn('began'));
  owned(await new RedisServer(redis.port, ['--requirepass', 'hunter2']).start());

  const events = await eventsUntil(isIn('continues'));

  expect(textOf(events.at(-1))).toContain('the login was refused');
});

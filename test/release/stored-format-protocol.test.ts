// What processes tell each other through Redis: leases, messages, ledgers and marks. See stored-format.test.ts.
import { TIMING } from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import type { MultiCacheAdapter, MultiCacheAdapterOptions } from '@tierfall/multicache';
import { RedisAdapter } from '@tierfall/redis';
import { FaultyAdapter } from '@tierfall/testing';
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { forAllTests, owned } from '#support/fixtures';
import { cacheOver } from '#support/in-process';
import { FaultyProxy } from '#support/proxy';
import { type RedisServer, startRedis } from '#support/redis';
import { atTimeOfWriting, dump, expectSoon, expectWritten, plant, WRITTEN_AT } from '#support/stored-format';
import fixture from './stored-format.json' with { type: 'json' };

type Hash = Record<string, string>;

const { ledgers, marks, messages } = fixture;
const CHANNEL = fixture.message.channel;
const LEDGER = fixture.ledger.key;
const MARKS = 'tierfall:~debts:~marks';
const WITNESSED = 'tierfall:~debts:~marks-of:primary';
const OLD = fixture.redis['for ever']['tierfall:key'];
const OLD_ENTRIES = { 'tierfall:key': OLD, 'tierfall:other': OLD, 'tierfall:~n:users:key': OLD };

const primary = forAllTests(startRedis);
const standby = forAllTests(startRedis);

atTimeOfWriting();
beforeEach(async () => {
  await Promise.all([primary().send('flushall'), standby().send('flushall')]);
});

const tier = (name: string, { url }: { url: string }) => new RedisAdapter({ name, url, timeout: '10s' });
const onPrimary = () => cacheOver([tier('primary', primary())]).cache;
const onBoth = (first: { url: string } = primary(), options?: MultiCacheAdapterOptions) =>
  cacheOver([tier('primary', first), tier('standby', standby())], options);
const readAll = (cache: MultiCacheAdapter) =>
  Promise.all([cache.get('key'), cache.get('other'), cache.namespace('users').get('key')]);

async function withoutPrimary(options?: MultiCacheAdapterOptions): Promise<MultiCacheAdapter> {
  const proxy = owned(await FaultyProxy.before(primary()));
  proxy.cut();
  return onBoth(proxy, options).cache;
}

const plantHash = (server: RedisServer, key: string, fields: Hash) =>
  server.send('hset', key, ...Object.entries(fields).flat());

async function hashOn(server: RedisServer, key: string): Promise<Hash> {
  const client = server.client();
  return client.hgetall(key).finally(() => client.disconnect());
}

/** Subscribes, and resolves to a function that gives all that has been published since. */
async function listenOn(server: RedisServer): Promise<() => Promise<string[]>> {
  const client = server.client();
  onTestFinished(() => client.disconnect());
  const heard: string[] = [];
  await client.on('message', (_, text) => heard.push(text)).subscribe(CHANNEL);
  // The answer to a ping comes after every earlier message.
  return () => client.ping().then(() => heard);
}

/** Leaves out the random word of a token, and keeps the time or the digest after it. */
const maskWords = (text: string) => text.replace(/(?<![\w@-])[\w-]{13,}/g, '<word>');

describe('a lease whose token names a time', () => {
  const { load, lock } = fixture['timed leases'];
  /** The end is by the server's clock, which no test can stop. */
  const maskLease = (text: string) => maskWords(text.replace(/ \d{13}\n/, ' <end>\n'));
  const standing = (lease: string) => lease.replace(/ \d{13}\n/, ' 9999999999999\n');

  it('in the fixture hides no entry, and is none itself', async () => {
    await plant(primary(), { 'tierfall:loading': load, 'tierfall:locked': lock });
    expect(await onPrimary().getMany(['loading', 'locked'])).toEqual([undefined, 1]);
  });

  it('is written by a load as in the fixture', async () => {
    const during = await onPrimary().getOrSet('key', () => dump(primary()));
    await expectWritten(() => during['tierfall:key'], load, maskLease);
  });

  it('gets the note of a waiting cache as in the fixture, and is still no entry', async () => {
    const { awaited } = fixture['timed leases'];
    await plant(primary(), { 'tierfall:key': standing(load) });
    const waiting = onPrimary().getOrSet('key', () => 2);
    const noted = awaited.replace(/\d{13}\n/, '9999999999999\n');
    await expect.poll(() => primary().send('get', 'tierfall:key')).toBe(noted);
    expect(await onPrimary().get('key')).toBeUndefined();
    await plant(primary(), { 'tierfall:key': OLD });
    expect(await waiting).toBe(1);
  });

  it('is written by an atomic call as in the fixture', async () => {
    await plant(primary(), { 'tierfall:key': OLD });
    const { value: during } = await onPrimary().update('key', () => dump(primary()));
    await expectWritten(() => during['tierfall:key'], lock, maskLease);
  });

  it('in the fixture is taken over at once when that time is over a minute ago', async () => {
    await plant(primary(), { 'tierfall:key': standing(load) });
    vi.setSystemTime(WRITTEN_AT + 61_000);
    const cache = onPrimary();
    await cache.getOrSet('key', () => 2);
    expect(await cache.get('key')).toBe(2);
  });

  it('by the server’s clock too is written as in the fixture, and ages by that clock', async () => {
    const stamped = fixture['timed leases']["by the server's clock"];
    const shapeOf = (text: string) =>
      text.replace(/(?<=^tfl )[\w-]+(?=_\d{13}@)/, '<word>').replace(/(?<=[_ ])\d{13}/g, '<time>');
    const cache = onPrimary();
    const during = await cache.getOrSet('other', () => dump(primary()));
    expect(shapeOf(during['tierfall:other'])).toBe(shapeOf(stamped));

    await plant(primary(), { 'tierfall:key': standing(stamped).replace(/_\d{13}@/, '_1700000000000@') });
    expect(await cache.getOrSet('key', () => 2)).toBe(2);
  });

  it('by the server’s clock too is written by an atomic call as in the fixture, and hides no entry', async () => {
    const stamped = fixture["lock by the server's clock"];
    const shapeOf = (text: string) =>
      text.replace(/(?<=^tfl lock:)[\w-]+(?=_\d{13}@)/, '<word>').replace(/(?<=[_ ])\d{13}/g, '<time>');
    await plant(primary(), { 'tierfall:key': OLD, 'tierfall:locked': stamped });
    const cache = onPrimary();
    expect(await cache.get('locked')).toBe(1);
    const { value: during } = await cache.update('key', () => dump(primary()));
    expect(shapeOf(during['tierfall:key'])).toBe(shapeOf(stamped));
  });

  it('in the fixture holds an atomic call back only if it is a lock', async () => {
    await plant(primary(), { 'tierfall:loading': standing(load), 'tierfall:locked': standing(lock) });
    const cache = onPrimary();
    const waiting = cache.increment('locked');
    for (const count of [1, 2, 3]) expect((await cache.increment('loading')).value).toBe(count);
    expect(await primary().send('get', 'tierfall:locked')).toBe(standing(lock));
    await plant(primary(), { 'tierfall:locked': OLD });
    expect((await waiting).value).toBe(2);
  });
});

describe('on the channel', () => {
  it.each([
    ['key', [undefined, 1, 1]],
    ['namespace', [1, 1, undefined]],
  ])('the fixture’s message about a %s drops that from memory, and nothing else', async (name, left) => {
    const { cache } = cacheOver([new MemoryAdapter(), tier('primary', primary())]);
    await Promise.all([cache.set('key', 1), cache.set('other', 1), cache.namespace('users').set('key', 1)]);
    await primary().send('del', ...Object.keys(OLD_ENTRIES));
    expect(await readAll(cache)).toEqual([1, 1, 1]);
    await primary().send('publish', CHANNEL, messages[name]);
    await expectSoon(() => readAll(cache), left);
  });

  it('the fixture’s message about a debt has the debtor delete that key, and no other', async () => {
    await plant(primary(), OLD_ENTRIES);
    expect(await readAll(onBoth().cache)).toEqual([1, 1, 1]);
    await standby().send('publish', CHANNEL, messages.debt);
    await expectSoon(() => primary().keys(), ['tierfall:other', 'tierfall:~n:users:key']);
  });

  it('a cache tells of a key and of a namespace as in the fixture, with the digest of its tiers', async () => {
    const published = await listenOn(primary());
    const cache = onPrimary();
    await cache.delete('key');
    await cache.namespace('users').clear();
    await expectWritten(published, [messages.key, messages.namespace], maskWords);
  });

  it('an adapter alone tells of a key as in the fixture, with no digest', async () => {
    const published = await listenOn(primary());
    await owned(tier('primary', primary())).delete('key');
    await expectWritten(published, [fixture.message.text], maskWords);
  });

  it('a cache tells of a debt as in the fixture', async () => {
    const published = await listenOn(standby());
    await (await withoutPrimary()).delete('key');
    const firstDebt = async () => (await published()).find((text) => text.includes('"debtor"')) ?? null;
    await expectWritten(firstDebt, messages.debt, maskWords);
  });
});

describe('a ledger', () => {
  const ledger = () => hashOn(standby(), LEDGER);

  it.each([
    ['namespace', [1, 1, undefined], ['tierfall:~*~n:users:']],
    ['everything', [undefined, undefined, undefined], ['tierfall:~*']],
    ['lost writes', [undefined, undefined, undefined], []],
  ])('of the kind "%s" in the fixture bars what it covers, and is paid', async (name, left, told) => {
    await plant(primary(), OLD_ENTRIES);
    await plantHash(standby(), LEDGER, ledgers[name]);
    const published = await listenOn(primary());
    expect(await readAll(onBoth().cache)).toEqual(left);
    await expectSoon(ledger, {});
    expect(await readAll(onPrimary())).toEqual(left);
    const targets = (await published()).flatMap((text) => JSON.parse(text.replace(/^tf1 \S+/, '')));
    expect([...new Set(targets)]).toEqual(told);
  });

  it('in the fixture whose version names a time bars its key, and is not paid before that time', async () => {
    const dueAt = Number(ledgers['not yet due'].key.split('@')[1]);
    await plant(primary(), OLD_ENTRIES);
    await plantHash(standby(), LEDGER, { ...ledgers['not yet due'], ...ledgers.namespace });
    vi.setSystemTime(dueAt - 1);
    expect(await readAll(onBoth().cache)).toEqual([undefined, 1, undefined]);
    await expectSoon(ledger, ledgers['not yet due']);
    expect(await primary().keys()).toContain('tierfall:key');

    vi.setSystemTime(dueAt);
    await onBoth().cache.get('key');
    await expectSoon(ledger, {});
    expect(await primary().keys()).toEqual(['tierfall:other']);
  });

  it.each([
    ['a missed delete', (cache) => cache.delete('key'), fixture.ledger.fields],
    ['a missed clear of a namespace', (cache) => cache.namespace('users').clear(), ledgers.namespace],
    ['a missed clear', (cache) => cache.clear(), ledgers.everything],
  ])('is written as in the fixture after %s', async (_, write, fields) => {
    await write(await withoutPrimary());
    await expectWritten(ledger, fields, maskWords);
    expect(await standby().send('pttl', LEDGER)).toBe(-1);
  });

  it('is written as in the fixture while a write hangs on a third-party tier', async () => {
    const hanging = new FaultyAdapter({ name: 'primary' });
    const { cache } = cacheOver([hanging, tier('standby', standby())], { timeout: 100 });
    await cache.get('key');
    hanging.hang('set');
    onTestFinished(() => hanging.recover());
    await cache.set('key', 1);
    // The minute counts from a moment that the stopped clock does not govern.
    const maskTime = (text: string) =>
      maskWords(text).replace(/(?<=@)\d+$/, (time) => `${Math.round((+time - WRITTEN_AT) / 60_000)} min`);
    await expectWritten(ledger, ledgers['not yet due'], maskTime);
  });
});

describe('a background tier’s debt', () => {
  const { ledger, owed, paid } = fixture.lag;
  const onBackground = (options?: MultiCacheAdapterOptions) => {
    const far = new RedisAdapter({ name: 'standby', url: standby().url, timeout: '10s', background: true });
    return cacheOver([tier('primary', primary()), far], options).cache;
  };
  const leftOnStandby = (...keys: string[]) =>
    expectSoon(() => standby().keys(), [...keys, 'tierfall:~n:users:key']);

  beforeEach(() => plant(standby(), OLD_ENTRIES));

  it('in the fixture is paid later than an ordinary debt, once it is overdue', async () => {
    await plantHash(primary(), ledger.key, { ...ledger.fields, other: fixture.ledger.fields.key });
    const cache = onBackground();
    await cache.get('missing');
    await leftOnStandby('tierfall:key');
    await expectSoon(() => hashOn(primary(), ledger.key), ledger.fields);
    await leftOnStandby();
  });

  it('is not paid again after the fixture’s message that it is paid', async () => {
    await onBackground({ [TIMING]: { upkeepMs: 200 } }).get('missing');
    await expectSoon(() => primary().send('pubsub', 'numsub', CHANNEL), [CHANNEL, 1]);
    const unpaid = owed[0].replace('"key"', '"other"');
    const publishAll = 'for _, text in ipairs(ARGV) do redis.call("publish", KEYS[1], text) end';
    await primary().send('eval', publishAll, 1, CHANNEL, ...owed, paid, unpaid);
    await leftOnStandby('tierfall:key');
  });

  it('is written, told of and told of as paid as in the fixture', async () => {
    const published = await listenOn(primary());
    const cache = onBackground();
    await cache.delete('other');
    await leftOnStandby('tierfall:key');
    await expectSoon(() => hashOn(primary(), ledger.key), {});
    standby().freeze();
    try {
      await cache.delete('key');
      await expectWritten(() => hashOn(primary(), ledger.key), ledger.fields, maskWords);
    } finally {
      standby().thaw();
    }
    const aboutKey = async () => (await published()).filter((text) => text.includes('[["key"'));
    await expectWritten(aboutKey, [...owed, paid], maskWords);
  });
});

describe('marks', () => {
  /** Starts a cache over a primary that holds entries and these marks, and a standby that has witnessed a write. */
  async function startWith(held?: Hash) {
    await plant(primary(), OLD_ENTRIES);
    if (held) await plantHash(primary(), MARKS, held);
    await plantHash(standby(), WITNESSED, marks.witnessed);
    const { cache, warnings } = onBoth();
    const value = await cache.get('key');
    const failures = () => warnings.flatMap(({ failures }) => failures);
    return { value, warned: () => failures().map(({ tier, error }) => `${tier} ${error.code}`) };
  }

  it.each([
    ['holds the witnessed mark', marks.held],
    ['has a floor above the witnessed mark', marks['floor alone']],
  ])('in the fixture raise no warning for a primary that %s', async (_, held) => {
    const { value, warned } = await startWith(held);
    expect([value, warned()]).toEqual([1, []]);
  });

  it.each([
    ['has no marks', undefined],
    ['has only a floor below the witnessed mark', { floor: marks.held.floor }],
  ])('in the fixture give a WRITES_LOST warning for a primary that %s, and empty it', async (_, held) => {
    const { value, warned } = await startWith(held);
    expect(value).toBeUndefined();
    await expectSoon(warned, ['primary WRITES_LOST']);
    await expectSoon(() => primary().keys(), []);
  });

  it('that the primary lacks become the fixture’s debt for lost writes', async () => {
    const published = await listenOn(standby());
    await startWith();
    const debts = Object.entries(ledgers['lost writes']);
    const bodies = (await published()).map((text) => text.replace(/^tf1 \S+ /, ''));
    expect(bodies).toContain(JSON.stringify({ debtor: 'primary', debts }));
  });

  it('are written as in the fixture, and the standby witnesses the primary’s', async () => {
    await onBoth().cache.set('key', 1);
    const shapeOf = (hash: Hash) =>
      Object.entries(hash)
        .map(([writer, number]) => `${maskWords(writer)} ${number.replace(/^\d{16}$/, '<microseconds>')}`)
        .sort();
    const { floor, ...writers } = await hashOn(primary(), MARKS);
    expect(shapeOf({ floor, ...writers })).toEqual(shapeOf(marks.held));
    expect(shapeOf(writers)).toEqual(shapeOf(marks.witnessed));
    expect(await hashOn(standby(), WITNESSED)).toEqual(writers);
  });
});

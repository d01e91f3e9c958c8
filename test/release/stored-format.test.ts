// The fixture holds bytes that a release has written, and that servers may still hold. Add to it; never change it.
import { type Codec, type CodecOptions, createCodec } from '@tierfall/core';
import { MemcachedAdapter } from '@tierfall/memcached';
import { MemoryAdapter } from '@tierfall/memory';
import { MultiCacheAdapter } from '@tierfall/multicache';
import { RedisAdapter } from '@tierfall/redis';
import { FaultyAdapter } from '@tierfall/testing';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { forAllTests, owned } from '#support/fixtures';
import { startMemcached } from '#support/memcached';
import { startRedis } from '#support/redis';
import {
  atTimeOfWriting,
  type Contents,
  dump,
  expectWritten,
  plant,
  WRITTEN_AT,
} from '#support/stored-format';
import fixture from './stored-format.json' with { type: 'json' };

interface Kind {
  readonly value: unknown;
  readonly key?: string;
  readonly namespaces?: string[];
  readonly options?: { ttl?: number | string; tags?: string[]; staleIfError?: number | string };
  readonly codec?: CodecOptions;
  readonly customCodec?: Codec;
}

const encryption = { keys: [Buffer.alloc(32, 7)] };
const types = { URL: { class: URL, encode: String, decode: (text: string) => new URL(text) } };
const customCodec: Codec = {
  encode: (value) => Buffer.from(value as number[]),
  decode: (payload) => [...(payload as Buffer)],
};

const KINDS: Record<keyof typeof fixture.redis, Kind> = {
  plain: { value: { text: 'héllo', list: [1, true, null] } },
  'for ever': { value: 1, options: { ttl: Infinity } },
  'rich types': {
    value: [
      [new Date(0), new Date(Number.NaN), new Map([['a', 1]]), new Set([1]), 10n, undefined, { $: 1 }],
      [Number.NaN, Infinity, -Infinity, -0, Buffer.from('hi'), Uint16Array.of(1, 2), new ArrayBuffer(1)],
    ],
  },
  'row with dates': {
    value: { id: 1, name: 'Ada', createdAt: new Date(0), updatedAt: new Date(WRITTEN_AT) },
  },
  'views of bytes': { value: [new DataView(Uint8Array.of(1, 2).buffer), Uint8Array.of(0, 255)] },
  'error and RegExp': {
    value: [Object.assign(new TypeError('no', { cause: 1 }), { stack: 'TypeError: no', code: 'E' }), /a+/g],
  },
  'taught type': { value: new URL('https://example.com/'), codec: { types } },
  'custom codec': { value: [0, 10, 126, 255], customCodec },
  compressed: { value: 'ab'.repeat(1000), codec: { compression: true } },
  encrypted: { value: 'secret', codec: { encryption } },
  'compressed and encrypted': { value: 'ab'.repeat(1000), codec: { compression: true, encryption } },
  'stale window': { value: 1, options: { staleIfError: '5m' } },
  'endless stale window': { value: 1, options: { staleIfError: Infinity } },
  tagged: { value: 1, options: { tags: ['news'] } },
  namespaced: { value: 1, namespaces: ['users', 'a:b'] },
  'escaped key': { value: 1, key: '~\ud800' },
};

const redis = forAllTests(startRedis);
const memcached = forAllTests(startMemcached);

atTimeOfWriting();
beforeEach(async () => {
  await Promise.all([redis().send('flushall'), memcached().send('flush_all')]);
});

function onRedis({ codec, customCodec, namespaces = [] }: Partial<Kind> = {}) {
  const cache = owned(
    new MultiCacheAdapter([new RedisAdapter({ url: redis().url, codec: customCodec ?? createCodec(codec) })]),
  );
  return namespaces.reduce((view, name) => view.namespace(name), cache as ReturnType<typeof cache.namespace>);
}

/** Leaves out what differs from run to run: tokens, nonces, a lease's end, and zlib's choice of bytes. */
function shapeOf(contents: Contents): Record<string, string> {
  const shape = (held: string | string[]): string => {
    if (typeof held === 'string') {
      return held
        .replace(/t\d+\n"[\w-]{13,}"$/, 't<token>')
        .replace(/(?<=")[\w-]{13,}(?="\]\])/, '<token>')
        .replace(/^tfl \S+ \d{13}\n/, 'tfl <token> <end>\n');
    }
    const [header = '', base64 = ''] = held;
    const bytes = Buffer.from(base64, 'base64');
    if (!/^[ze]/.test(bytes.toString('latin1'))) return header + base64;
    return header.replace(`b${bytes.length}\n`, 'b') + bytes.toString('hex', 0, bytes[0] === 0x65 ? 5 : 1);
  };
  return Object.fromEntries(Object.entries(contents).map(([key, held]) => [key, shape(held)]));
}

describe.each(Object.entries(KINDS))('on Redis, an entry of the kind "%s"', (name, kind) => {
  const { key = 'key', value, options } = kind;
  const contents: Contents = fixture.redis[name as keyof typeof KINDS];

  it('is read from the fixture', async () => {
    await plant(redis(), contents);
    const found = await onRedis(kind).lookup(key);
    expect(found.value).toStrictEqual(value);
    expect(found.ttl).toBe(options?.ttl ?? 3_600_000);
  });

  it('is written as in the fixture', async () => {
    await onRedis(kind).getOrSet(key, () => value, options);
    await expect.poll(async () => shapeOf(await dump(redis()))).toEqual(shapeOf(contents));
  });
});

it('the fixture’s stale window serves after the TTL, and only for as long as it says', async () => {
  await plant(redis(), fixture.redis['stale window']);
  const load = () =>
    onRedis().getOrSet('key', () => Promise.reject(new Error('down')), { staleIfError: '1h' });
  vi.setSystemTime(WRITTEN_AT + 3_899_999);
  expect(await load()).toBe(1);
  vi.setSystemTime(WRITTEN_AT + 3_900_000);
  await expect(load()).rejects.toThrow('down');
});

it('the fixture’s endless stale window still serves a day after the TTL', async () => {
  await plant(redis(), fixture.redis['endless stale window']);
  vi.setSystemTime(WRITTEN_AT + 3_600_000 + 86_400_000);
  const down = () => Promise.reject(new Error('down'));
  expect(await onRedis().getOrSet('key', down, { staleIfError: Infinity })).toBe(1);
});

describe('memoized results, of short arguments and of long ones,', () => {
  async function findBoth(result: string) {
    const find = onRedis().memoize('find', (_id: number, _name: string) => result);
    return [await find(1, 'a'), await find(1, 'a'.repeat(200))];
  }

  it('are read from the fixture', async () => {
    await plant(redis(), fixture.memoized);
    expect(await findBoth('loaded again')).toEqual(['found', 'found']);
  });

  it('are written as in the fixture', async () => {
    await findBoth('found');
    await expectWritten(() => dump(redis()), fixture.memoized, String);
  });
});

it('the fixture’s tagged entry goes with its tag', async () => {
  await plant(redis(), fixture.redis.tagged);
  await onRedis().deleteByTag('news');
  expect(await onRedis().get('key')).toBeUndefined();
});

describe('a tag whose token ends in a time', () => {
  const ESCAPED = 'a "b":\\\n\ud800';
  const TAGS = { plain: ['news'], escaped: [ESCAPED], 'from the value': () => ['news'] };
  /** Keeps the time. The word's length varies, and so does that of the entry that holds it. */
  const maskWord = (text: string) =>
    text.replace(/"[\w-]{13,}(-\d{13})"/, '"<word>$1"').replace(/t\d+(?=\n"<word>)/, 't<length>');

  describe.each(Object.entries(TAGS))('of the kind "%s"', (name, tags) => {
    const contents: Contents = fixture.tags[name as keyof typeof TAGS];

    it('keeps the fixture’s entry until it is invalidated', async () => {
      await plant(redis(), contents);
      const cache = onRedis();
      expect(await cache.get('key')).toBe(1);
      await cache.deleteByTag(name === 'escaped' ? ESCAPED : 'news');
      expect(await cache.get('key')).toBeUndefined();
    });

    it('is written as in the fixture', async () => {
      await onRedis().getOrSet('key', () => 1, { tags });
      await expectWritten(() => dump(redis()), contents, maskWord);
    });
  });

  it.each([
    ['or in none', fixture.redis.tagged],
    ['a minute ago', fixture.tags.plain],
  ])('%s is not known to be older than a load until the cache has met it', async (_, contents) => {
    await plant(redis(), contents);
    vi.setSystemTime(WRITTEN_AT + 60_000);
    const cache = onRedis();
    const load = () => cache.deleteByTag('other').then(() => 2);
    for (const stored of [undefined, 2]) {
      await cache.getOrSet('late', load, { tags: () => ['news'] });
      expect(await cache.get('late')).toBe(stored);
    }
  });

  it('and that has no name keeps the fixture’s token until any tag is invalidated', async () => {
    const token = fixture.tags['from the value']['tierfall:~t:'];
    await plant(redis(), { 'tierfall:~t:': token });
    const cache = onRedis();
    await cache.getOrSet('key', () => 1, { tags: () => ['news'] });
    expect(await cache.get('key')).toBe(1);
    expect(await redis().send('get', 'tierfall:~t:')).toBe(token);
    await cache.deleteByTag('other');
    expect(await redis().keys()).not.toContain('tierfall:~t:');
  });
});

describe('a lease', () => {
  it('in the fixture hides no entry, and is none itself', async () => {
    await plant(redis(), fixture.leases);
    expect(await onRedis().getMany(['held', 'missing'])).toEqual([1, undefined]);
  });

  it('is written as in the fixture', async () => {
    const cache = onRedis();
    await plant(redis(), { 'tierfall:held': fixture.leases['tierfall:held'].replace(/^.*\n/, '') });
    vi.setSystemTime(WRITTEN_AT + 3_600_000);
    let during: Contents = {};
    await cache.getOrSetMany(['held', 'missing'], async () => {
      during = await dump(redis());
      return new Map();
    });
    expect(shapeOf(during)).toEqual(shapeOf(fixture.leases));
  });
});

describe('between processes', () => {
  it('the fixture’s ledger keeps a tier from serving the key that it owes', async () => {
    const debtor = owned(await startRedis());
    const primary = () => new RedisAdapter({ name: 'primary', url: debtor.url });
    await owned(primary()).set('key', 'old');
    await redis().send('hset', fixture.ledger.key, ...Object.entries(fixture.ledger.fields).flat());
    const cache = owned(new MultiCacheAdapter([primary(), new RedisAdapter({ url: redis().url })]));
    expect(await cache.get('key')).toBeUndefined();
  });

  it('the fixture’s message drops its key from memory, and no other', async () => {
    const memory = new MemoryAdapter();
    const cache = owned(new MultiCacheAdapter([memory, new RedisAdapter({ url: redis().url })]));
    await Promise.all([cache.set('key', 1), cache.set('other', 1)]);
    await expect.poll(() => redis().send('publish', fixture.message.channel, fixture.message.text)).toBe(1);
    await expect.poll(() => memory.get('key')).toBeUndefined();
    expect(await memory.get('other')).toBe(1);
  });
});

describe('on Memcached, an item', () => {
  const { 'tierfall:~cleared': stamp, ...items } = fixture.memcached;
  const put = (key: string, text: string) => memcached().send(`set ${key} 0 0 ${text.length}`, text);
  const open = () => owned(new MemcachedAdapter({ servers: [memcached().address] }));

  it('is read from the fixture, with or without a lease', async () => {
    for (const [key, text] of Object.entries(fixture.memcached)) await put(key, text);
    const cache = open();
    expect([await cache.get('key'), await cache.get('leased')]).toEqual(['hello', 'hello']);
  });

  it('is written as in the fixture', async () => {
    await put('tierfall:~cleared', stamp);
    await open().set('key', 'hello');
    expect(await memcached().send('get tierfall:key')).toContain(`\r\n${items['tierfall:key']}\r\nEND`);
  });

  describe('under a hashed key or in a namespace', () => {
    const { generations, items } = fixture['memcached keys'];
    const held = async (key: string) => (await memcached().send(`get ${key}`)).split('\r\n')[1];
    const heldUnder = async (keys: string[]) =>
      Object.fromEntries(await Promise.all(keys.map(async (key) => [key, await held(key)])));
    const openCache = () => owned(new MultiCacheAdapter([open()]));

    it('is read from the fixture, for as long as the generations around it stand', async () => {
      for (const [key, text] of Object.entries({ ...generations, ...items })) await put(key, text);
      const cache = openCache();
      const read = () => Promise.all([cache.get('héllo world'), cache.namespace('users').get('key')]);
      expect(await read()).toEqual(['hashed', 'namespaced']);
      await memcached().send('delete tierfall:~cleared~n:users:');
      expect(await read()).toEqual(['hashed', undefined]);
    });

    it('is written as in the fixture', async () => {
      for (const [key, text] of Object.entries(generations)) await put(key, text);
      const cache = openCache();
      await cache.set('héllo world', 'hashed');
      await cache.namespace('users').set('key', 'namespaced');
      expect(await heldUnder(Object.keys(items))).toEqual(items);
    });
  });
});

it('on Memcached, a has-debts flag is written as in the fixture', async () => {
  const debtor = new FaultyAdapter({ name: 'primary' });
  debtor.fail();
  const upper = new MemcachedAdapter({ servers: [memcached().address] });
  await owned(new MultiCacheAdapter([upper, debtor])).delete('key');
  expect(await memcached().send(`get ${fixture.flag}`)).toContain(`VALUE ${fixture.flag} 0 0`);
});

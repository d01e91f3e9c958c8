// The fixture holds bytes that a release has written, and that servers may still hold. Add to it; never change it.
import { type CodecOptions, createCodec } from '@tierfall/core';
import { MemcachedAdapter } from '@tierfall/memcached';
import { MemoryAdapter } from '@tierfall/memory';
import { MultiCacheAdapter } from '@tierfall/multicache';
import { RedisAdapter } from '@tierfall/redis';
import { FaultyAdapter } from '@tierfall/testing';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { forAllTests, owned } from '#support/fixtures';
import { startMemcached } from '#support/memcached';
import { startRedis } from '#support/redis';
import fixture from './stored-format.json' with { type: 'json' };

/** What a server holds under each key: a text, or a header and then bytes in base64. */
type Contents = Record<string, string | string[]>;

interface Kind {
  readonly value: unknown;
  readonly key?: string;
  readonly namespaces?: string[];
  readonly options?: { ttl?: number | string; tags?: string[]; staleIfError?: string };
  readonly codec?: CodecOptions;
}

const WRITTEN_AT = 1_800_000_000_000;
const encryption = { keys: [Buffer.alloc(32, 7)] };
const types = { URL: { class: URL, encode: String, decode: (text: string) => new URL(text) } };

const KINDS: Record<keyof typeof fixture.redis, Kind> = {
  plain: { value: { text: 'héllo', list: [1, true, null] } },
  'for ever': { value: 1, options: { ttl: Infinity } },
  'rich types': {
    value: [
      [new Date(0), new Date(Number.NaN), new Map([['a', 1]]), new Set([1]), 10n, undefined, { $: 1 }],
      [Number.NaN, Infinity, -Infinity, -0, Buffer.from('hi'), Uint16Array.of(1, 2), new ArrayBuffer(1)],
    ],
  },
  'error and RegExp': {
    value: [Object.assign(new TypeError('no', { cause: 1 }), { stack: 'TypeError: no', code: 'E' }), /a+/g],
  },
  'taught type': { value: new URL('https://example.com/'), codec: { types } },
  compressed: { value: 'ab'.repeat(1000), codec: { compression: true } },
  encrypted: { value: 'secret', codec: { encryption } },
  'compressed and encrypted': { value: 'ab'.repeat(1000), codec: { compression: true, encryption } },
  'stale window': { value: 1, options: { staleIfError: '5m' } },
  tagged: { value: 1, options: { tags: ['news'] } },
  namespaced: { value: 1, namespaces: ['users', 'a:b'] },
  'escaped key': { value: 1, key: '~\ud800' },
};

const redis = forAllTests(startRedis);
const memcached = forAllTests(startMemcached);

beforeEach(async () => {
  vi.useFakeTimers({ now: WRITTEN_AT, toFake: ['Date'] });
  await Promise.all([redis().send('flushall'), memcached().send('flush_all')]);
});
afterEach(() => void vi.useRealTimers());

function onRedis({ codec, namespaces = [] }: Partial<Kind> = {}) {
  const cache = owned(
    new MultiCacheAdapter([new RedisAdapter({ url: redis().url, codec: createCodec(codec) })]),
  );
  return namespaces.reduce((view, name) => view.namespace(name), cache as ReturnType<typeof cache.namespace>);
}

async function plant(contents: Contents): Promise<void> {
  for (const [key, held] of Object.entries(contents)) {
    const [text = '', base64 = ''] = [held].flat();
    await redis().send('set', key, Buffer.concat([Buffer.from(text), Buffer.from(base64, 'base64')]));
  }
}

async function dump(): Promise<Contents> {
  const client = redis().client();
  const contents: Contents = {};
  for (const key of await redis().keys()) {
    const bytes = (await client.getBuffer(key)) as Buffer;
    const [header] = /^tf1 \S+ \S+ b.*\n/.exec(String(bytes)) ?? [];
    contents[key] = header ? [header, bytes.toString('base64', header.length)] : String(bytes);
  }
  client.disconnect();
  return contents;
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
    return header.replace(`b${bytes.length}\n`, 'b') + bytes.toString('hex', 0, bytes[0] === 0x65 ? 5 : 1);
  };
  return Object.fromEntries(Object.entries(contents).map(([key, held]) => [key, shape(held)]));
}

describe.each(Object.entries(KINDS))('on Redis, an entry of the kind "%s"', (name, kind) => {
  const { key = 'key', value, options } = kind;
  const contents: Contents = fixture.redis[name as keyof typeof KINDS];

  it('is read from the fixture', async () => {
    await plant(contents);
    const found = await onRedis(kind).lookup(key);
    expect(found.value).toStrictEqual(value);
    expect(found.ttl).toBe(options?.ttl ?? 3_600_000);
  });

  it('is written as in the fixture', async () => {
    await onRedis(kind).getOrSet(key, () => value, options);
    await expect.poll(async () => shapeOf(await dump())).toEqual(shapeOf(contents));
  });
});

it('the fixture’s stale window serves after the TTL, and only for as long as it says', async () => {
  await plant(fixture.redis['stale window']);
  const load = () =>
    onRedis().getOrSet('key', () => Promise.reject(new Error('down')), { staleIfError: '1h' });
  vi.setSystemTime(WRITTEN_AT + 3_899_999);
  expect(await load()).toBe(1);
  vi.setSystemTime(WRITTEN_AT + 3_900_000);
  await expect(load()).rejects.toThrow('down');
});

it('the fixture’s tagged entry goes with its tag', async () => {
  await plant(fixture.redis.tagged);
  await onRedis().deleteByTag('news');
  expect(await onRedis().get('key')).toBeUndefined();
});

describe('a lease', () => {
  it('in the fixture hides no entry, and is none itself', async () => {
    await plant(fixture.leases);
    expect(await onRedis().getMany(['held', 'missing'])).toEqual([1, undefined]);
  });

  it('is written as in the fixture', async () => {
    const cache = onRedis();
    await plant({ 'tierfall:held': fixture.leases['tierfall:held'].replace(/^.*\n/, '') });
    vi.setSystemTime(WRITTEN_AT + 3_600_000);
    let during: Contents = {};
    await cache.getOrSetMany(['held', 'missing'], async () => {
      during = await dump();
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
});

it('on Memcached, a flag is written as in the fixture', async () => {
  const debtor = new FaultyAdapter({ name: 'primary' });
  debtor.fail();
  const upper = new MemcachedAdapter({ servers: [memcached().address] });
  await owned(new MultiCacheAdapter([upper, debtor])).delete('key');
  expect(await memcached().send(`get ${fixture.flag}`)).toContain(`VALUE ${fixture.flag} 0 0`);
});

import { inspect } from 'node:util';
import { type Codec, createCodec } from '@tierfall/core';
import { MemoryAdapter } from '@tierfall/memory';
import { FaultyAdapter } from '@tierfall/testing';
import { expect, it, vi } from 'vitest';
import { cacheOver, MapTier } from '#support/in-process';

class Money {
  readonly cents: number;
  constructor(cents: number) {
    this.cents = cents;
  }
}

const moneyCodec = () =>
  createCodec({
    types: { Money: { class: Money, encode: ({ cents }) => cents, decode: (cents) => new Money(cents) } },
  });

function spiedCodec() {
  const { encode, decode } = createCodec();
  return { encode: vi.fn(encode), decode: vi.fn(decode) };
}

it('a value for several tiers is encoded once, by set and by getOrSet', async () => {
  const codec = spiedCodec();
  const { cache } = cacheOver([new MemoryAdapter(), new MemoryAdapter(), new FaultyAdapter()], { codec });
  await cache.set('a', 1);
  await cache.getOrSet('b', () => 2);
  expect(codec.encode.mock.calls).toEqual([
    [1, 'a'],
    [2, 'b'],
  ]);
});

it('a tier’s own codec wins over the cache’s', async () => {
  const [own, common] = [spiedCodec(), spiedCodec()];
  const { cache } = cacheOver([new MemoryAdapter({ codec: own }), new MemoryAdapter()], { codec: common });
  await cache.set('key', 1);
  await cache.get('key');
  const counts = [own.encode, common.encode, own.decode, common.decode].map((spy) => spy.mock.calls.length);
  expect(counts).toEqual([1, 1, 1, 0]);
});

it('a type that the cache was taught comes back from every tier, and through a backfill', async () => {
  const upper = new MemoryAdapter();
  const { cache } = cacheOver([upper, new FaultyAdapter({ name: 'lower' })], { codec: moneyCodec() });
  await cache.set('key', { price: new Money(5) });
  await upper.delete('key');
  for (const tier of ['lower', 'memory']) {
    const found = await cache.lookup('key');
    expect([found.tier, found.value]).toStrictEqual([tier, { price: new Money(5) }]);
  }
});

it('a backfill encodes again for a tier with another codec', async () => {
  const codec = createCodec({ encryption: { keys: [Buffer.alloc(32, 1)] } });
  const [upper, lower] = [new MemoryAdapter({ codec }), new MemoryAdapter()];
  await lower.set('key', new Set([1]));
  await cacheOver([upper, lower]).cache.get('key');
  expect(await upper.get('key')).toEqual(new Set([1]));
});

it('under encryption a third-party tier holds no plain value, and one planted there is refused', async () => {
  const tier = new MapTier();
  const codec = createCodec({ encryption: { keys: [Buffer.alloc(32, 1)] } });
  const { cache } = cacheOver([tier], { codec });
  await cache.set('key', 'secret');
  expect(await cache.get('key')).toBe('secret');
  const held = String(tier.entries.get('key'));
  expect(held + Buffer.from(held.split(':').at(-1) as string, 'base64')).not.toContain('secret');
  tier.entries.set('key', 'planted');
  await expect(cache.get('key')).rejects.toMatchObject({ failures: [{ error: { code: 'BAD_ENTRY' } }] });
});

it('an entry that cannot be decoded fails one tier for one key, and the codec’s message is not kept', async () => {
  const codec: Codec = {
    encode: (value) => JSON.stringify(value),
    decode(payload) {
      if (payload === '"secret"') throw new Error(`cannot read ${payload}`);
      return JSON.parse(payload as string);
    },
  };
  const { cache } = cacheOver([new MemoryAdapter({ name: 'picky', codec }), new MemoryAdapter()]);
  await cache.set('key', 'secret');
  const { value, warning } = await cache.lookup('key');
  expect([value, await cache.get('key')]).toEqual(['secret', 'secret']);
  expect(warning?.failures).toMatchObject([{ tier: 'picky', error: { code: 'BAD_ENTRY' } }]);
  expect(inspect(warning, { depth: null })).not.toContain('secret');
  await cache.set('key', 'fine');
  expect(await cache.lookup('key')).toMatchObject({ tier: 'picky', value: 'fine' });
});

it('a value is fixed at the call, though its write waits for its tags', async () => {
  const { cache } = cacheOver([new FaultyAdapter()]);
  const value = [1];
  const written = cache.set('key', value, { tags: ['red'] });
  value.push(2);
  await written;
  expect(await cache.get('key')).toEqual([1]);
});

it('tags are refused under a codec that knows only the application’s own values', async () => {
  const codec: Codec = {
    encode: (money) => (money as Money).cents.toString(),
    decode: (cents) => new Money(Number(cents)),
  };
  const { cache } = cacheOver([new MemoryAdapter()], { codec });
  const options = { tags: ['red'] };
  await expect(cache.set('key', new Money(5), options)).rejects.toThrow('tags need a codec');
  await expect(cache.getOrSet('key', () => new Money(5), options)).rejects.toThrow('tags need a codec');
});

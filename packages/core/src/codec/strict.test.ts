import { deepStrictEqual } from 'node:assert';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { tierfallWarnings } from '#support/process-warnings';
import { createCodec, defaultCodec } from './codec.ts';

const roundTrip = (codec, value) => codec.decode(codec.encode(value, 'key'), 'key');

class Money {
  constructor(readonly cents: number) {}
}
const types = { Money: { class: Money, encode: ({ cents }) => cents, decode: (cents) => new Money(cents) } };

describe('a strict codec', () => {
  const strict = createCodec({ strict: true, types });

  it.each([
    ['is an instance of "URL"', new URL('http://a/')],
    [
      'is an instance of "Row"',
      new (class Row {
        id = 1;
      })(),
    ],
    ['is an instance of "Euro"', new (class Euro extends Money {})(1)],
    ['is an instance of "List"', new (class List extends Array {})()],
    [
      'is an instance of "Map"',
      new (Object.defineProperty(class extends Map {}, 'name', { value: 'Map' }))(),
    ],
    ['is an instance of "Day"', new (class Day extends Date {})()],
    ['is an instance of "NotFound"', new (class NotFound extends Error {})()],
    ['is an instance of "Bytes"', new (class Bytes extends Uint8Array {})()],
    ['is an instance of "Number"', Object(1)],
    ['has no prototype', Object.create(null)],
    ['has a toJSON', { toJSON: () => 1 }],
    ['has a toJSON', Object.assign(new Error(), { toJSON: () => 1 })],
    ['has a symbol for a key', { a: 1, [Symbol()]: 2 }],
    ['has a property that is not enumerable', Object.defineProperty({ a: 1 }, 'b', { value: 2 })],
    ['has a hole', Array(2)],
    ['has a field beside its items', /a/.exec('a')],
    ['has a field beside its items', Object.assign(Buffer.of(1), { name: 'a' })],
    ['has a field of its own', Object.assign(new Map(), { total: 1 })],
  ])('refuses a part that %s, which the default codec takes', (problem, part) => {
    expect(() => defaultCodec.encode({ parts: [part] }, 'key')).not.toThrow();
    expect(() => strict.encode({ parts: [part] }, 'key')).toThrow(
      expect.objectContaining({
        code: 'INVALID_VALUE',
        message: expect.stringContaining(`value.parts[0] ${problem}`),
      }),
    );
  });

  it('refuses an error with a property that would be left out', () => {
    const error = Object.defineProperty(new Error(), 'retry', { value: () => {} });
    expect(() => strict.encode(error, 'key')).toThrow('value.retry is a function');
  });

  it('takes built-in classes and taught ones, also of another realm, and stores them as any codec does', () => {
    const error = Object.assign(new TypeError('no', { cause: new Error() }), { code: 1 });
    const value = [new Money(1), error, /a/g, Buffer.of(1), new ArrayBuffer(1), new Date(), [undefined]];
    deepStrictEqual(roundTrip(strict, value), value);

    const all = [value, runInNewContext('({ a: [new Date(), new Map([[1, {}]]), new RangeError()] })')];
    expect(strict.encode(all, 'key')).toBe(createCodec({ types }).encode(all, 'key'));
  });

  it('gives back equal whatever it takes', () => {
    const kinds = {
      withBigInt: true,
      withBoxedValues: true,
      withDate: true,
      withMap: true,
      withNullPrototype: true,
      withSet: true,
      withSparseArray: true,
      withTypedArray: true,
    };
    let taken = 0;
    const check = (part) => {
      let payload: unknown;
      try {
        payload = strict.encode([part], 'key');
      } catch {
        return;
      }
      taken++;
      expect(strict.decode(payload, 'key')).toStrictEqual([part]);
    };
    fc.assert(fc.property(fc.anything({ ...kinds, maxDepth: 2, maxKeys: 3 }), check), {
      seed: 7,
      numRuns: 500,
    });
    expect(taken).toBeGreaterThan(100);
  });
});

describe('an instance that would lose state', () => {
  const instanceOf = (source, target = ts.ScriptTarget.ESNext) =>
    new Function(`${ts.transpile(`const Type = ${source};`, { target })} return new Type();`)();

  const GET = 'currency = "EUR"; get cents() { return this.#cents }';

  it.each([
    [`class Price { #cents = 5; ${GET} }`, undefined],
    ['class Fee{currency="EUR";#e;constructor(){this.#e=5}}', undefined],
    ['class Size { #größe // in cm\n currency = "EUR"; get size() { return this.#größe } }', undefined],
    [`class Tax extends (class { #cents = 5; ${GET} }) {}`, undefined],
    [`class Toll { #cents = 5; ${GET} }`, ts.ScriptTarget.ES2020],
    [
      '((__privateAdd, _cents) => class Fare { currency = "EUR"; constructor() { __privateAdd(this, _cents) } })(() => {})',
      undefined,
    ],
    [
      '((cents) => class Rent { currency = "EUR"; constructor() { cents.set(this, 5) } get cents() { return cents.get(this) } })(new WeakMap())',
      undefined,
    ],
  ])('is stored with one warning: %s', async (source, target) => {
    const [warnings, instance] = [tierfallWarnings(), instanceOf(source, target)];

    expect(roundTrip(defaultCodec, [instance, { instance }])).toEqual([
      { currency: 'EUR' },
      { instance: { currency: 'EUR' } },
    ]);
    expect(await warnings()).toEqual([
      expect.stringMatching(`"${instance.constructor.name}" .* private fields: teach`),
    ]);
  });

  it.each([
    'class Dto { id = 1; get double() { return 2 * this.id } }',
    'class Counted { static #count = 0; id = ++Counted.#count }',
    'class Link { url = "a"; at(n) { return this.url + "{}#page=1" } }',
    'class Helped { id = this.#make(); #make() { return 1 } }',
    'class Shown { #id = 1; name = "a"; toJSON() { return this.#id } }',
    '((memo) => class Slug { id = 1; get slug() { if (!memo.has(this)) memo.set(this, "p" + this.id); return memo.get(this) } })(new WeakMap())',
  ])('is none of these, which make no warning: %s', async (source) => {
    const warnings = tierfallWarnings();
    defaultCodec.encode(instanceOf(source), 'key');
    expect(await warnings()).toEqual([]);
  });

  it('makes a warning if the codec was taught another class of its name', async () => {
    const warnings = tierfallWarnings();
    createCodec({ types }).encode([new Money(1), instanceOf('class Money { cents = 1 }')], 'key');
    expect(await warnings()).toEqual([expect.stringContaining('taught another class named "Money"')]);
  });
});

it('BigInts whose digits would take long to work out are refused, and many of a usual size are not', () => {
  const [large, usual] = [-(1n << 1_000_000n), Array(1000).fill(1n << 4096n)];
  expect(
    roundTrip(defaultCodec, [large, ...usual]).filter((one) => one === large || one === usual[0]),
  ).toHaveLength(1001);
  expect(() => defaultCodec.encode(1n << 20_000_000n, 'key')).toThrow('value is too large a BigInt');
  expect(() => defaultCodec.encode(Array(20).fill(large), 'key')).toThrow('value[8] is too large a BigInt');
});

import { createSecretKey } from 'node:crypto';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InvalidOptionError, InvalidValueError } from '../api/errors.ts';
import { decodePayload, encodeValue } from '../format/entry.ts';
import { type Codec, createCodec, defaultCodec } from './codec.ts';

const SEEDED = { seed: 7, numRuns: 500 };
const encode = (value: unknown, codec = defaultCodec) => encodeValue(codec, 'key', value).payload as string;
const decode = (text: string, codec = defaultCodec) => decodePayload(codec, 'key', text);
/** Through UTF-8, as on the way to a server. */
const roundTrip = (value: unknown, codec?: Codec) => decode(String(Buffer.from(encode(value, codec))), codec);
const nested = (depth: number, wrap: (inner: unknown) => unknown) =>
  Array.from({ length: depth }).reduce(wrap, 1);

class Money {
  readonly #cents: bigint;
  constructor(cents: bigint) {
    this.#cents = cents;
  }
  get cents(): bigint {
    return this.#cents;
  }
}

describe('the default codec', () => {
  it('stores plain data as its JSON', () => {
    expect(encode({ a: [1, 'é', null], $: true })).toBe('{"a":[1,"é",null],"$":true}');
  });

  it.each([
    ['odd numbers', [Number.NaN, Infinity, -Infinity, -0, -(2n ** 80n)]],
    ['dates', [new Date(0), new Date(-8.64e15), new Date(Number.NaN)]],
    ['nested undefined', { a: undefined, b: [undefined] }],
    ['a Map with arrays for keys and values', new Map([[[1, [2]], [new Set([[3]])]]])],
    ['binary data', [Buffer.from([0, 255]), new ArrayBuffer(3), new DataView(new ArrayBuffer(2))]],
    ['typed arrays', [Float64Array.of(0.1), BigInt64Array.of(-1n), Int16Array.of(1, 2, 3).subarray(1)]],
    ['plain data that looks like a mark', { $: ['bigint', '1'] }],
    ['rich data that looks like a mark', [1n, { $: ['bigint', '1'] }, { $: { $: undefined } }]],
    ['a text that starts like rich data', '~{"$":["bigint","1"]}'],
    ['lone surrogates', { '\ud800': '\udc00\ud800' }],
    ['lone surrogates in rich data', new Map([['\ud800', '\udfff']])],
  ])('gives back %s', (_, value) => {
    expect(roundTrip(value)).toStrictEqual(value);
  });

  it('gives back any mix of the types that it knows', () => {
    const kinds = { withBigInt: true, withDate: true, withMap: true, withSet: true, withTypedArray: true };
    const key = fc.constantFrom('$', 'a', '__proto__', 'toJSON', '0');
    const property = fc.property(fc.anything({ ...kinds, key, maxDepth: 3 }), (value) => {
      expect(roundTrip([value])).toEqual([value]);
    });
    fc.assert(property, SEEDED);
  });

  it.each([1, 1n])('keeps a field named __proto__ as a field, beside %o', (other) => {
    const back = roundTrip({ ['__proto__']: { admin: true }, other }) as object;
    expect(Object.getPrototypeOf(back)).toBe(Object.prototype);
    expect(Object.entries(back)).toEqual([
      ['__proto__', { admin: true }],
      ['other', other],
    ]);
  });

  it('gives a Buffer memory of its own, with no other data behind it', () => {
    expect((roundTrip(Buffer.from('abc')) as Buffer).buffer.byteLength).toBe(3);
  });

  it('treats another class as JSON does', () => {
    class Point {
      x = 1n;
    }
    const value = [new Point(), new URL('https://example.com/'), Object('text'), Object.create(null)];
    expect(roundTrip(value)).toStrictEqual([{ x: 1n }, 'https://example.com/', 'text', {}]);
  });

  it('takes one object in two places for no cycle', () => {
    const shared = { at: new Date(0) };
    expect(roundTrip([shared, shared])).toEqual([shared, shared]);
  });

  it.each([
    ['arrays', (inner: unknown) => [inner]],
    ['objects', (inner: unknown) => ({ inner })],
    ['Maps', (inner: unknown) => new Map([[1, inner]])],
  ])('takes 1,000 levels of %s, and no more', (_, wrap) => {
    const value = nested(1000, wrap);
    expect(encode(roundTrip(value))).toBe(encode(value));
    expect(() => encode(wrap(value))).toThrow(/^value.{1,200} is nested deeper than 1000 levels$/);
  });

  const cycle = { list: [] as unknown[] };
  cycle.list.push(cycle);
  it.each([
    ['value is undefined', undefined],
    ['value turns into undefined', { toJSON() {} }],
    ['value.items[1].run is a function', { items: [0, { run() {} }] }],
    ['value["a b"] is a symbol', { 'a b': Symbol() }],
    ['value.user is a promise', { user: Promise.resolve() }],
    ['value.list[0] refers back to an object that holds it', cycle],
  ])('refuses with "%s"', (message, value) => {
    expect(() => encode(value)).toThrow(InvalidValueError);
    expect(() => encode(value)).toThrow(message);
  });

  it('keeps the message of a throwing toJSON out of its error', () => {
    const toJSON = () => {
      throw new RangeError('card 4242');
    };
    expect(() => encode({ toJSON })).toThrow(/^value cannot be stored: encoding it threw RangeError$/);
  });

  it.each([
    '',
    '{"card":4242',
    '~',
    '~{"$":["RegExp","a"]}',
    '~{"~":{"$":["undefined",["constructor",{}]]}}',
    '~{"$":["constructor",""]}',
    '~{"$":["Int32Array","AA=="]}',
    '~{"$":["undefined",null]}',
  ])('fails on the payload %j, without quoting it', (text) => {
    expect(() => decode(text)).toThrow(
      expect.objectContaining({ code: 'BAD_ENTRY', message: expect.not.stringMatching(/card|\$/) }),
    );
  });
});

describe('an error', () => {
  const whole = (error) => ({ ...error, name: error.name, message: error.message, stack: error.stack });

  it.each([
    new Error('plain'),
    new TypeError(''),
    Object.assign(new RangeError('with fields'), { code: 'E_RANGE', at: new Date(0) }),
    Object.assign(new Error('with a field named $'), { $: 1 }),
    new DOMException('stopped', 'AbortError'),
  ])('keeps its class, name, message, stack and fields: %s', (error) => {
    const back = roundTrip(error);
    expect(Object.getPrototypeOf(back)).toBe(Object.getPrototypeOf(error));
    expect(whole(back)).toStrictEqual(whole(error));
    expect(Object.keys(back)).toEqual(Object.keys(error));
  });

  it('keeps its cause, and the errors that it gathers', () => {
    const back = roundTrip(new AggregateError([new URIError('one')], 'all', { cause: { status: 503n } }));
    expect(back.errors).toStrictEqual([new URIError('one')]);
    expect(back.cause).toEqual({ status: 503n });
  });

  it('of a class that was not taught comes back as its built-in base, with what its getters showed', () => {
    class HttpError extends TypeError {
      #status = 404;
      get name() {
        return 'HttpError';
      }
      get status() {
        return this.#status;
      }
    }
    const back = roundTrip(roundTrip(new HttpError('gone')));
    expect(back).toBeInstanceOf(TypeError);
    expect([back.name, back.message]).toEqual(['HttpError', 'gone']);
    expect(roundTrip(new HttpError('gone')).status).toBe(404);
  });

  it('keeps its hidden and inherited properties, but for those that cannot be stored', () => {
    class ApiError extends Error {
      get detail() {
        return this.body.detail;
      }
      get root() {
        return this;
      }
      get format() {
        return () => '';
      }
    }
    ApiError.prototype.status = 404;
    const hidden = { issues: { value: [{ path: ['id'] }] }, socket: { value: { write() {} } } };
    const back = roundTrip(Object.defineProperties(new ApiError('no'), hidden));
    expect(Object.getOwnPropertyNames(back).sort()).toEqual(['issues', 'message', 'stack', 'status']);
    expect([back.issues, back.status, Object.keys(back)]).toEqual([[{ path: ['id'] }], 404, []]);
  });

  it('keeps a long chain of errors in hidden properties', () => {
    const back = roundTrip(nested(50, (value) => Object.defineProperty(new Error(), 'inner', { value })));
    expect(Array.from({ length: 50 }).reduce(({ inner }) => inner, back)).toBe(1);
  });

  it('is told from data that looks like its note', () => {
    const value = [1n, { '~': { $: ['undefined', ['RegExp', 'a', '', 0]] } }, { '~': undefined }];
    expect(roundTrip(value)).toStrictEqual(value);
    expect(() => encode(Object.assign(new Error(), { '~': 1 }))).toThrow('has a field named "~"');
  });

  it('of another realm is one too', () => {
    expect(roundTrip(runInNewContext('new RangeError("far")'))).toStrictEqual(new RangeError('far'));
  });

  it('with a toJSON is stored as that says', () => {
    expect(roundTrip(Object.assign(new Error(), { toJSON: () => 'brief' }))).toBe('brief');
  });
});

it('a RegExp keeps its source, flags, position and fields', () => {
  const back = roundTrip(Object.assign(/a\/"(b)/giu, { lastIndex: 2, label: 'x' }));
  expect([String(back), back.lastIndex, back.label]).toEqual([String(/a\/"(b)/giu), 2, 'x']);
});

describe('state that the codec cannot see', () => {
  const secrets = new WeakMap();
  class Compiled {
    constructor() {
      secrets.set(this, 1);
    }
  }
  const stateOf = (owner) => secrets.get(owner) ?? secrets.set(owner, {}).get(owner);
  class Helped {
    constructor() {
      stateOf(this).value = 5;
    }
    get value() {
      return stateOf(this).value;
    }
  }
  const INTERNALS = Symbol();
  class Fetched {
    size = 0;
    [INTERNALS] = { body: 'text' };
  }
  Object.defineProperties(Fetched.prototype, {
    [Symbol.toStringTag]: { value: 'Response' },
    body: {
      get() {
        return this[INTERNALS].body;
      },
      enumerable: true,
    },
  });

  it.each([
    ['Response', new Response('text')],
    ['Response', new Fetched()],
    ['Headers', Object.assign(new Headers({ a: 'b' }), { extra: 1 })],
    ['Blob', new Blob(['text'])],
    ['URLSearchParams', new URLSearchParams('a=b')],
    ['FormData', new FormData()],
    ['ReadableStream', new ReadableStream()],
    ['AbortSignal', new AbortController().signal],
    ['KeyObject', createSecretKey(Buffer.alloc(8))],
    ['WeakMap', Object.assign(new WeakMap(), { extra: 1 })],
    ['WeakRef', new WeakRef({})],
    ['Generator', (function* () {})()],
    ['Map Iterator', new Map().keys()],
    ['Intl.NumberFormat', new Intl.NumberFormat()],
    ['SharedArrayBuffer', new SharedArrayBuffer(1)],
    ['Money', new Money(1n)],
    ['Compiled', new Compiled()],
    ['Helped', new Helped()],
    ['Object', Object.create({ inherited: 1 })],
  ])('is refused, with its place and the remedy: %s', (name, hidden) => {
    const attempt = () => encode({ list: [hidden] });
    expect(attempt).toThrow(InvalidValueError);
    expect(attempt).toThrow(
      `value.list[0] is an instance of "${name}", whose state the codec cannot see: store`,
    );
    expect(attempt).toThrow('createCodec({ types })');
  });

  it('is refused under symbols too', () => {
    expect(() => encode({ where: { [Symbol('gt')]: 5 } })).toThrow('value.where has only symbols for keys');
  });

  it('is not suspected in DTOs and rows, also empty ones', () => {
    class Filter {
      constructor(given) {
        Object.assign(this, given);
      }
      get isEmpty() {
        return Object.keys(this).length === 0;
      }
    }
    class Row {
      id = 1;
      #isDirty = false;
      [Symbol('meta')] = {};
      get [Symbol.toStringTag]() {
        return `Row ${this.#isDirty}`;
      }
    }
    class Price extends Money {
      toJSON() {
        return this.cents;
      }
    }
    const values = [new Filter({}), new Filter({ a: 1 }), new Row(), new Price(5n), runInNewContext('({})')];
    expect(roundTrip(values)).toStrictEqual([{}, { a: 1 }, { id: 1 }, 5n, {}]);
  });

  it('is not suspected for what only looks like it', () => {
    class Query {
      static #made = 0;
      #pattern() {
        return `#,##0.## ${Query.#made}`;
      }
      addTo(params) {
        params.set(this.key, this.#pattern());
      }
    }
    class Legacy {}
    Legacy.prototype.tableName = 'preferences';
    class Model {
      id = 1;
    }
    Object.defineProperties(Model.prototype, {
      [Symbol.toStringTag]: { value: 'Model' },
      label: {
        get() {
          return [this.id];
        },
        enumerable: true,
      },
    });
    expect(roundTrip([new Query(), new Legacy(), new Model()])).toStrictEqual([{}, {}, { id: 1 }]);
  });
});

describe('a large value', () => {
  it('is written as JSON would write it, with long texts and objects that are in many places', () => {
    const text = fc
      .tuple(fc.string({ unit: 'binary' }), fc.nat(9000))
      .map(([piece, count]) => piece.repeat(count));
    const property = fc.property(fc.array(text, { maxLength: 3 }), fc.string(), (texts, short) => {
      const shared = { texts, [short]: short, long: '🔑'.repeat(300) };
      const value = [short, shared, [shared, [shared]], texts, shared];
      expect(encode([1n, value]) === `~[{"$":["bigint","1"]},${JSON.stringify(value)}]`).toBe(true);
    });
    fc.assert(property, { ...SEEDED, numRuns: 50 });
  });

  it('cannot pass the limit on depth through an object that was met higher up', () => {
    const deep = nested(900, (inner) => [inner]);
    expect(() => encode([deep, nested(200, (inner) => [inner === 1 ? deep : inner])])).toThrow(
      'nested deeper',
    );
  });

  it.each([[[1n, ...Array(5000).fill({ text: 'é'.repeat(20) })]], [[-0, ...Array(50_000).fill(0)]]])(
    'is taken up to the limit exactly (%#)',
    (value) => {
      const { bytes } = encodeValue(defaultCodec, 'key', value);
      expect(encodeValue(defaultCodec, 'key', value, bytes).bytes).toBe(bytes);
      expect(() => encodeValue(defaultCodec, 'key', value, bytes / 2)).toThrow(`the limit is ${bytes / 2}`);
    },
  );
});

it('a user’s codec gets two arguments, so JSON.stringify serves as one', () => {
  const codec = { encode: JSON.stringify, decode: JSON.parse } as Codec;
  expect(encodeValue(codec, 'key', { a: 1 }, 100).payload).toBe('{"a":1}');
});

describe('a codec that was taught a type', () => {
  const type = {
    class: Money,
    encode: (money: Money) => money.cents,
    decode: (cents: bigint) => new Money(cents),
  };
  const codec = createCodec({ types: { Money: type } });

  it('gives back its instances and those of a subclass, wherever they lie', () => {
    class Tip extends Money {}
    const back = roundTrip(new Set([new Money(5n), new Tip(7n)]), codec) as Set<Money>;
    expect([...back].map((money) => money instanceof Money && money.cents)).toEqual([5n, 7n]);
  });

  it('prefers it to a type that is built in', () => {
    class Path extends Array<string> {}
    const types = {
      Path: {
        class: Path,
        encode: (path: Path) => path.join('/'),
        decode: (text: string) => Path.from(text.split('/')),
      },
    };
    expect(roundTrip(Path.from(['a', 'b']), createCodec({ types }))).toStrictEqual(Path.from(['a', 'b']));
  });

  it('writes entries on which a codec without the type fails, naming it', () => {
    expect(() => decode(encode(new Money(1n), codec))).toThrow('the codec was not taught its type "Money"');
  });

  it('refuses an encode that returns its own argument', () => {
    const circular = createCodec({ types: { Money: { ...type, encode: (money) => money } } });
    expect(() => encode({ price: new Money(1n) }, circular)).toThrow('value.price.Money refers back');
  });

  it.each([{ Money: { class: Money } }, { Money: { ...type, revive() {} } }, { Money }, [type]])(
    'is not made from a malformed table (%#)',
    (types) => {
      expect(() => createCodec({ types: types as never })).toThrow(InvalidOptionError);
    },
  );
});

it('a user’s codec that returns neither text nor bytes is refused', () => {
  expect(() => encode(1, { encode: () => Promise.resolve('1') as never, decode: Number })).toThrow(
    'the codec returned neither a string nor bytes',
  );
});

import { createHash } from 'node:crypto';
import { parse } from 'node:querystring';
import { isDeepStrictEqual } from 'node:util';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { keyOfArguments } from './argument-key.ts';

const long = 'x'.repeat(5000);

it('different arguments never share a key', () => {
  const values = [
    ...[
      1,
      '1',
      1n,
      '1n',
      true,
      'true',
      null,
      'null',
      undefined,
      'undefined',
      0,
      -0,
      Number.NaN,
      Infinity,
      '',
    ],
    ...[[], {}, [1], [[1]], { 0: 1 }, { a: undefined }, { 'a":1,"b': 1 }, { a: 1, b: 1 }, '\ud800', '\ud801'],
    ...[
      new Date(1),
      new Date(2),
      'Date(1)',
      /a/,
      /a/g,
      new URL('http://a'),
      'http://a/',
      `${long}a`,
      `${long}b`,
    ],
    ...[
      new Set([1]),
      new Set([[1, 2]]),
      new Map([[1, 2]]),
      new Map([[2, 1]]),
      Buffer.of(1),
      Uint8Array.of(1),
    ],
    ...[Object.assign([1], { more: 1 }), JSON.parse('{"__proto__":1}')],
  ];
  const lists = [[], [1, 2], ['1,2'], [1, undefined], ...values.map((value) => [value])];
  expect(new Set(lists.map(keyOfArguments)).size).toBe(lists.length);
});

it('two lists have one key exactly if they are equal', () => {
  const anything = fc.anything({
    maxDepth: 2,
    maxKeys: 2,
    key: fc.constantFrom('a', 'b'),
    values: [fc.constantFrom(1, '1', null, undefined)],
    withMap: true,
    withSet: true,
  });
  const agrees = (one, other) =>
    (keyOfArguments([one]) === keyOfArguments([other])) === isDeepStrictEqual(one, other);
  fc.assert(fc.property(anything, anything, agrees), { seed: 1, numRuns: 3000 });
});

it.each([
  [
    { a: 1, b: { c: 2, d: 3 } },
    { b: { d: 3, c: 2 }, a: 1 },
  ],
  [new Set([1, 2]), new Set([2, 1])],
  [new Map(Object.entries({ a: 1, b: 2 })), new Map(Object.entries({ b: 2, a: 1 }))],
  [{ a: '1' }, parse('a=1')],
  [{ a: [new Date(1)] }, runInNewContext('({ a: [new Date(1)] })')],
])('%o and %o share a key', (one, other) => {
  expect(keyOfArguments([one])).toBe(keyOfArguments([other]));
});

it('a key is the same in every release', () => {
  expect(keyOfArguments([1, 'a', { z: new Date(5), y: [2n] }])).toBe('[1,"a",{"y":[2n],"z":Date(5)}]');
  expect(keyOfArguments([long])).toBe('#RtfzBhguW912Yzhq_plVpKauFy0ftXcdT_JZvgZZJaE');
});

const cycle = {};
cycle.self = cycle;

it.each([
  ['arguments[1] is a function', () => {}],
  ['arguments[1].by is a symbol', { by: Symbol('secret') }],
  ['arguments[1] has a symbol', { [Symbol('or')]: 1 }],
  ['arguments[1][0] is an instance of a class', [new (class Id {})()]],
  ['arguments[1] is an instance of a class', new (class Later extends Date {})()],
  ['arguments[1] is an instance of a class', Object.create({ inherited: 1 })],
  ['arguments[1] is an instance of a class', Promise.resolve()],
  ['is part of a cycle', cycle],
  // As a promise has, once AsyncLocalStorage is in use.
  ['arguments[1] is an instance of a class', Object.assign(Promise.resolve(), { [Symbol('id')]: 1 })],
  ['past the limit', new Array(2 ** 30)],
])('what cannot be a key is refused: %s', (message, value) => {
  expect(() => keyOfArguments([1, value])).toThrow(
    expect.objectContaining({ code: 'INVALID_KEY', message: expect.stringContaining(message) }),
  );
});

it('a key that is hashed piece by piece is that of its whole text', () => {
  const [text, bytes] = [`a${'😀\n'.repeat(50_000)}`, Buffer.alloc(30e6, 'abcde')];
  const quoted = JSON.stringify(text);
  const whole = `[${quoted},Buffer(${bytes.toString('base64')}),Set(${quoted},1)]`;

  expect(keyOfArguments([text, bytes, new Set([1, text])])).toBe(
    `#${createHash('sha256').update(whole).digest('base64url')}`,
  );
});

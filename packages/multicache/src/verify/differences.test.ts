import { expect, it } from 'vitest';
import { differences } from './differences.ts';

it.each([
  [{ a: 1, at: new Date(1), n: Number.NaN }, { n: Number.NaN, at: new Date(1), a: 1 }, []],
  [1, 2, ['']],
  [{ a: 1 }, undefined, ['']],
  [{ a: 1, b: 2 }, { b: 3, c: 4 }, ['a', 'b', 'c']],
  [{ items: [{ qty: 1 }, 2] }, { items: [{ qty: 2 }, 2, 3] }, ['items[0].qty', 'items[2]']],
  [{ 'a.b': { 'c d': 1 } }, { 'a.b': { 'c d': 2 } }, ['["a.b"]["c d"]']],
  [{ m: new Map([['secret', 1]]), b: Buffer.from('a') }, { m: new Map(), b: Buffer.from('b') }, ['m', 'b']],
  [{ a: [] }, { a: {} }, ['a']],
  [{ a: undefined }, {}, ['']],
])('%j and %j differ at %j', (one, other, paths) => {
  expect(differences(one, other)).toEqual(paths);
});

it('it names 20 paths at most, and goes only so deep', () => {
  expect(differences(Array(100).fill(1), Array(100).fill(2))).toHaveLength(20);
  const nested = (depth, value) => (depth === 0 ? value : [nested(depth - 1, value)]);
  expect(differences(nested(100, 1), nested(100, 2))).toEqual(['[0]'.repeat(16)]);
});

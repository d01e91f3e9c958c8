import { expect, it } from 'vitest';
import { BoundedMap } from './bounded-map.ts';

it('keeps entries up to its limit, and then starts anew', () => {
  const map = new BoundedMap(2).set('a', 1).set('b', 2);
  expect([...map.keys()]).toEqual(['a', 'b']);
  expect([...map.set('c', 3)]).toEqual([['c', 3]]);
});

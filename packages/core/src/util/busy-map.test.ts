import { expect, it } from 'vitest';
import { BusyMap } from './busy-map.ts';

it('keeps its lasting entries while thousands of others come and go', () => {
  const map = new BusyMap<string | number, number>();
  map.set('lasting', -1);
  for (let key = 0; key < 5000; key++) {
    map.set(key, key);
    map.delete(key - 1);
  }
  expect([map.size, map.keys(), map.values()]).toEqual([2, ['lasting', 4999], [-1, 4999]]);
});

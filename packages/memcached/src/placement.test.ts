import { expect, it } from 'vitest';
import { someKeys } from '#support/fixtures';
import { placement } from './placement.ts';

const keys = someKeys(10_000);

function placeOn(...hosts) {
  const place = placement(hosts.map((host) => ({ address: `${host}:11211`, host })));
  return keys.map((key) => place(key).host);
}

it('ids lie where every earlier version put them', () => {
  expect(placeOn('a', 'b', 'c').slice(0, 20).join('')).toMatchInlineSnapshot(`"ccaaababaaaabccbabbb"`);
});

it('servers get even shares', () => {
  const hosts = placeOn('a', 'b', 'c', 'd');
  for (const host of 'abcd')
    expect(hosts.filter((other) => other === host).length / keys.length).toBeCloseTo(0.25, 1);
});

it('a new server takes keys, and none moves between the others', () => {
  const before = placeOn('a', 'b', 'c');
  const moved = placeOn('d', 'c', 'b', 'a').filter((host, index) => host !== before[index]);
  expect(new Set(moved)).toEqual(new Set('d'));
});

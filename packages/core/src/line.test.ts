import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Line } from './line.ts';

it('a line keeps its order, whichever items leave it, and however often', () => {
  const leaving = fc.array(fc.nat(9));
  const property = fc.property(leaving, leaving, (early, late) => {
    const line = new Line();
    const items = [...Array(10).keys()];
    const places = items.slice(0, 5).map((item) => line.add(item));
    for (const item of early) line.remove(places[item % 5]);
    places.push(...items.slice(5).map((item) => line.add(item)));
    for (const item of late) line.remove(places[item]);

    const left = items.filter((item) => !late.includes(item) && !early.some((one) => one % 5 === item));
    expect(line.first).toBe(left[0]);
    expect(line.takeAll()).toEqual(left);
    expect(line.shift()).toBeUndefined();
  });
  fc.assert(property, { seed: 1 });
});

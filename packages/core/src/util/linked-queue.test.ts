import fc from 'fast-check';
import { expect, it } from 'vitest';
import { LinkedQueue } from './linked-queue.ts';

it('a queue keeps its order, whichever items leave it, and however often', () => {
  const leaving = fc.array(fc.nat(9));
  const property = fc.property(leaving, leaving, (early, late) => {
    const queue = new LinkedQueue();
    const items = [...Array(10).keys()];
    const places = items.slice(0, 5).map((item) => queue.add(item));
    for (const item of early) queue.remove(places[item % 5]);
    places.push(...items.slice(5).map((item) => queue.add(item)));
    for (const item of late) queue.remove(places[item]);

    const left = items.filter((item) => !late.includes(item) && !early.some((one) => one % 5 === item));
    expect(queue.first).toBe(left[0]);
    expect(queue.takeAll()).toEqual(left);
    expect(queue.shift()).toBeUndefined();
  });
  fc.assert(property, { seed: 1 });
});

// Traffic that comes on top of a worker's usual calls. It has a shelf of its own for each writer.
import { setTimeout as sleep } from 'node:timers/promises';
import { type Client, keysOn } from './client.ts';
import { now } from './report.ts';

export type Surge = keyof typeof SURGES;

const LARGE = 'x'.repeat(1_000_000);

export const SURGES = {
  /** Up to 700 writes a second, none of which waits for another, with reads in between. */
  async 'hot key'(client: Client, shelf: number, isWriter: boolean, endsAt: number): Promise<void> {
    const [key] = keysOn(shelf) as [number];
    const calls: Promise<void>[] = [];
    for (let step = 0; now() < endsAt; step++) {
      if (isWriter) calls.push(step % 10 === 0 ? client.delete(key) : client.set(key));
      if (step % 3 === 0) calls.push(step % 2 ? client.get(key) : client.getOrSet(key));
      await sleep(isWriter ? 1 : 5);
    }
    await Promise.all(calls);
  },

  /** The writer stores a shelf of them, and the others, to which they are new, ask for all at once. */
  async 'large values'(client: Client, shelf: number, isWriter: boolean, endsAt: number): Promise<void> {
    const keys = keysOn(shelf);
    if (isWriter) for (const key of keys) await client.set(key, LARGE);
    await sleep(Math.max(0, endsAt - 500 - now()));
    await Promise.all(keys.map((key) => client.getOrSet(key)));
    if (isWriter) await sleep(1000).then(() => Promise.all(keys.map((key) => client.delete(key))));
  },
};

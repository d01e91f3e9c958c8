import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { gate } from '#support/fixtures';
import { ClosedError } from './errors.ts';
import { Health } from './health.ts';

const DOWN = new Error('down');
const pass = (ms: number) => vi.advanceTimersByTimeAsync(ms);

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

it('the first connection is made once, and only when asked for', async () => {
  const probe = vi.fn(async () => {});
  const health = new Health(probe);
  await pass(1000);
  expect(probe).not.toHaveBeenCalled();
  await Promise.all([health.start(), health.start()]);
  await pass(1000);
  expect(probe.mock.calls).toEqual([[true]]);
});

it('a store that is dead at start is probed at growing pauses of at most 250 ms, until it is back', async () => {
  const times: number[] = [];
  const start = Date.now();
  const health = new Health(async () => {
    if (times.push(Date.now() - start) < 8) throw DOWN;
  });
  await health.start();
  expect(health.error).toBe(DOWN);
  await pass(10_000);
  expect(times).toEqual([0, 10, 30, 70, 150, 310, 560, 810]);
  expect(health.error).toBeUndefined();
});

it('many failures at once keep the first error, and cause one probe', async () => {
  const probe = vi.fn(async () => {});
  const health = new Health(probe);
  for (const error of [DOWN, new Error('later')]) health.fail(error);
  expect(health.error).toBe(DOWN);
  await pass(1000);
  expect(probe.mock.calls).toEqual([[false]]);
});

it('a store that flaps waits longer each time, until it has stayed up for a second', async () => {
  const health = new Health(async () => {});
  const outage = async () => {
    const start = Date.now();
    health.fail(DOWN);
    await vi.runAllTimersAsync();
    return Date.now() - start;
  };
  expect([await outage(), await outage(), await outage()]).toEqual([10, 20, 40]);
  await pass(1001);
  expect(await outage()).toBe(10);
});

it('a failure during the first probe is not undone by that probe’s success', async () => {
  const first = gate();
  const health = new Health(() => first);
  const started = health.start();
  health.fail(DOWN);
  first.open();
  await started;
  expect(health.error).toBe(DOWN);
});

it('a watcher hears each change once, until it stops watching', async () => {
  const health = new Health(() => (Date.now() < backAt ? Promise.reject(DOWN) : Promise.resolve()));
  const backAt = Date.now() + 100;
  const seen: unknown[] = [];
  const stop = health.watch(() => seen.push(health.error));
  health.fail(DOWN);
  await pass(1000);
  stop();
  health.fail(DOWN);
  expect(seen).toEqual([DOWN, undefined]);
});

it.each([
  ['due', 0],
  ['under way', 10],
])('closing while a probe is %s is final, and leaves no timer', async (_, ms) => {
  const probe = gate();
  const health = new Health(() => probe);
  health.fail(DOWN);
  await pass(ms);
  health.close('the store');
  expect(vi.getTimerCount()).toBe(0);
  probe.open();
  await pass(1000);
  expect(health.error).toBeInstanceOf(ClosedError);
});

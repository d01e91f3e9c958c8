import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { gate } from '#support/fixtures';
import { ClosedError, LoginError } from '../api/errors.ts';
import { CircuitBreaker } from './circuit-breaker.ts';

const DOWN = new Error('down');
const pass = (ms: number) => vi.advanceTimersByTimeAsync(ms);

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

it('the first connection is made once, and only when asked for', async () => {
  const probe = vi.fn(async () => {});
  const breaker = new CircuitBreaker(probe);
  await pass(1000);
  expect(probe).not.toHaveBeenCalled();
  await Promise.all([breaker.start(), breaker.start()]);
  await pass(1000);
  expect(probe.mock.calls).toEqual([['first']]);
});

it('a store that is dead at start is probed at growing pauses of at most 250 ms, until it is back', async () => {
  const times: number[] = [];
  const start = Date.now();
  const breaker = new CircuitBreaker(async () => {
    if (times.push(Date.now() - start) < 8) throw DOWN;
  });
  await breaker.start();
  expect(breaker.error).toBe(DOWN);
  await pass(10_000);
  expect(times).toEqual([0, 10, 30, 70, 150, 310, 560, 810]);
  expect(breaker.error).toBeUndefined();
});

it('a login that fails is tried again at pauses that grow to 10 s', async () => {
  const times: number[] = [];
  const start = Date.now();
  const breaker = new CircuitBreaker(async () => {
    if (times.push(Date.now() - start) < 9) throw new LoginError('UNREACHABLE', 'wrong password');
  });
  await breaker.start();
  await pass(60_000);
  expect(times).toEqual([0, 250, 750, 1750, 3750, 7750, 15_750, 25_750, 35_750]);
  expect(breaker.error).toBeUndefined();
});

it('many failures at once keep the first error, and cause one probe', async () => {
  const probe = vi.fn(async () => {});
  const breaker = new CircuitBreaker(probe);
  for (const error of [DOWN, new Error('later')]) breaker.fail(error);
  expect(breaker.error).toBe(DOWN);
  await pass(1000);
  expect(probe.mock.calls).toEqual([['retry']]);
});

it('a store that flaps waits longer each time, until it has stayed up for a second', async () => {
  const breaker = new CircuitBreaker(async () => {});
  const outage = async () => {
    const start = Date.now();
    breaker.fail(DOWN);
    await vi.runAllTimersAsync();
    return Date.now() - start;
  };
  expect([await outage(), await outage(), await outage()]).toEqual([10, 20, 40]);
  await pass(1001);
  expect(await outage()).toBe(10);
});

it('a failure during the first probe is not undone by that probe’s success', async () => {
  const first = gate();
  const breaker = new CircuitBreaker(() => first);
  const started = breaker.start();
  breaker.fail(DOWN);
  first.open();
  await started;
  expect(breaker.error).toBe(DOWN);
});

it('a watcher hears each change once, until it stops watching', async () => {
  const breaker = new CircuitBreaker(() => (Date.now() < backAt ? Promise.reject(DOWN) : Promise.resolve()));
  const backAt = Date.now() + 100;
  const seen: unknown[] = [];
  const stop = breaker.watch(() => seen.push(breaker.error));
  breaker.fail(DOWN);
  await pass(1000);
  stop();
  breaker.fail(DOWN);
  expect(seen).toEqual([DOWN, undefined]);
});

it.each([
  ['due', 0],
  ['under way', 10],
])('closing while a probe is %s is final, and leaves no timer', async (_, ms) => {
  const probe = gate();
  const breaker = new CircuitBreaker(() => probe);
  breaker.fail(DOWN);
  await pass(ms);
  breaker.close('the store');
  expect(vi.getTimerCount()).toBe(0);
  probe.open();
  await pass(1000);
  expect(breaker.error).toBeInstanceOf(ClosedError);
});

it('a rest is no outage, tells the watchers, and connects only when asked to', async () => {
  const [probe, watcher] = [vi.fn(async () => {}), vi.fn()];
  const breaker = new CircuitBreaker(probe);
  await breaker.start();
  breaker.watch(watcher);
  breaker.rest();
  await pass(1000);
  expect([breaker.error, watcher.mock.calls.length, probe.mock.calls.length]).toEqual([undefined, 1, 1]);
  await breaker.start();
  expect(probe.mock.calls).toEqual([['first'], ['resume']]);
});

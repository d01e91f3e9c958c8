import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Watchdog, within } from './watchdog.ts';

const onTimeout = vi.fn();
/** How long the event loop was blocked: time that passed without any timer firing. */
let stalled = 0;
const pass = (ms: number) => vi.advanceTimersByTimeAsync(ms);

beforeEach(() => {
  vi.useFakeTimers({ now: 0 });
  vi.spyOn(performance, 'now').mockImplementation(() => Date.now() + stalled);
  onTimeout.mockClear();
  stalled = 0;
});
afterEach(() => void vi.useRealTimers());

/** The watchdog looks ten times per timeout, so it may be a little late, but never early. */
async function expectTimeoutIn(ms: number): Promise<void> {
  await pass(ms - 15);
  expect(onTimeout).not.toHaveBeenCalled();
  await pass(30);
  expect(onTimeout).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ code: 'TIMEOUT' }));
}

it('a thousand silent requests share one timer, and cause one timeout', async () => {
  const watchdog = new Watchdog(100, onTimeout);
  for (let count = 0; count < 1000; count++) watchdog.watch();
  expect(vi.getTimerCount()).toBe(1);
  await expectTimeoutIn(100);
  expect(vi.getTimerCount()).toBe(0);
});

it('a request’s allowance adds to the timeout', async () => {
  new Watchdog(100, onTimeout).watch(400);
  await expectTimeoutIn(500);
});

it('a queue that moves times out only once it stops', async () => {
  const watchdog = new Watchdog(100, onTimeout);
  const requests = Array.from({ length: 20 }, () => watchdog.watch());
  for (const request of requests.slice(0, -1)) {
    await pass(80);
    watchdog.answered(request);
  }
  await expectTimeoutIn(100);
});

it('answers to later requests do not excuse the oldest', async () => {
  const watchdog = new Watchdog(100, onTimeout, Date.now);
  watchdog.watch();
  setInterval(() => watchdog.answered(watchdog.watch()), 2);
  await expectTimeoutIn(100);
});

it('a long answer times out only once its bytes stop arriving', async () => {
  new Watchdog(100, onTimeout, () => Math.min(Date.now(), 1000)).watch();
  await expectTimeoutIn(1100);
});

it('a stall of this process does not count', async () => {
  new Watchdog(100, onTimeout).watch();
  await pass(50);
  stalled = 5000;
  await expectTimeoutIn(50);
});

it('a watchdog with nothing to watch stops its timer, and starts afresh', async () => {
  const watchdog = new Watchdog(100, onTimeout);
  watchdog.answered(watchdog.watch());
  await pass(20);
  expect(vi.getTimerCount()).toBe(0);
  await pass(1000);
  watchdog.watch();
  await expectTimeoutIn(100);
});

it('within passes on a result or an error, and leaves no timer', async () => {
  expect(await within(100, Promise.resolve('done'))).toBe('done');
  await expect(within(100, Promise.reject(new Error('failed')))).rejects.toThrow('failed');
  expect(vi.getTimerCount()).toBe(0);
});

it('within gives up on a promise that never settles', async () => {
  within(100, new Promise(() => {})).catch(onTimeout);
  await expectTimeoutIn(100);
});

import { expect, it, onTestFinished, vi } from 'vitest';
import { stopClock } from '#support/in-process';
import { reporterOf } from './failures.ts';

it('with no listener, the console gets one line a minute', () => {
  const advance = stopClock();
  const printed = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => printed.mockRestore());
  const report = reporterOf('Store', undefined);

  for (const message of ['first', 'second', 'third']) {
    report(new Error(message));
    advance(40_000);
  }

  expect(printed.mock.calls.flat().map((line) => line.split(' (')[0])).toEqual([
    'Store: first',
    'Store: third',
  ]);
});

it('a listener that throws or rejects harms nobody', () => {
  const listener = vi.fn().mockRejectedValueOnce(new Error('rejected')).mockImplementationOnce(JSON.parse);
  const report = reporterOf('Store', listener);

  report(new Error('first'));
  report(new Error('second'));

  expect(listener).toHaveBeenCalledTimes(2);
});

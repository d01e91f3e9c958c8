import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Pace } from './pace.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A tier that is sampled every 200 ms. `answer` plays latencies in turn, and returns when the tier went or came. */
function sampled(usual) {
  const pace = new Pace();
  let isOut = false;
  function answer(latencies, duration) {
    const changes = [];
    for (let at = 0; at < duration; at += 200) {
      const [latency, askedAt] = [latencies[(at / 200) % latencies.length], performance.now()];
      vi.advanceTimersByTime(200);
      if (!(isOut ? pace.judgeOut(latency, askedAt) : pace.judgeIn(latency, askedAt))) continue;
      isOut = !isOut;
      changes.push(`${isOut ? 'out' : 'in'} after ${at + 200}`);
    }
    return changes;
  }
  expect(answer([usual], 2000)).toEqual([]);
  return answer;
}

it.each([
  [1, 50, []],
  [1, 52, ['out after 800']],
  [80, 240, []],
  [80, 245, ['out after 800']],
])('a tier that usually takes %i ms and now takes %i gives %j', (usual, now, changes) => {
  expect(sampled(usual)([now], 60_000)).toEqual(changes);
});

it('a few slow answers take no tier out', () => {
  expect(sampled(1)([170, 170, 170, 1], 60_000)).toEqual([]);
});

it.each([
  ['hovers about the threshold', [45, 55]],
  ['is fast now and then', [1, 1, 1, 1, 170]],
])('a tier that %s stays out', (_, latencies) => {
  const answer = sampled(1);
  expect(answer([170], 1000)).toEqual(['out after 800']);
  expect(answer(latencies, 60_000)).toEqual([]);
});

it('each relapse doubles the wait up to 16 s, and a calm half minute undoes that', () => {
  const answer = sampled(1);
  const waitAfterRelapse = (calm) => answer([170], 1000) && answer([1], calm)[0];
  expect([20_000, 20_000, 20_000, 20_000, 60_000, 20_000].map(waitAfterRelapse)).toEqual(
    [2000, 4000, 8000, 16_000, 16_000, 2000].map((ms) => `in after ${ms}`),
  );
});

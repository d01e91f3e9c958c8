import { expect, it } from 'vitest';
import { RenewalPace } from './renewal-pace.ts';

/** The pauses between the questions to a source, for so many milliseconds. */
function pausesFor(ms, answerAt) {
  const [pace, pauses] = [new RenewalPace(60_000), []];
  for (let now = 0; now < ms; now += pauses.at(-1)) {
    const credentials = answerAt(now);
    pace.note(credentials, now);
    pauses.push(pace.pauseAfter(credentials, now));
  }
  return pauses;
}

it('a password that stands is asked for less and less often, down to once a minute', () => {
  const pauses = pausesFor(600_000, () => ({ password: 'same' }));
  expect([pauses[0], pauses.at(-1)]).toEqual([1000, 60_000]);
  expect(pauses.length).toBeLessThan(35);
});

it.each([2000, 3000, 5000])('one that changes every %d ms is asked for about each second', (period) => {
  const pauses = pausesFor(600_000, (now) => ({ password: `${Math.floor((now + 700) / period)}` }));
  expect(Math.max(...pauses)).toBeLessThanOrEqual(1250);
});

it('a source that makes a new one each time is soon asked once a minute', () => {
  expect(pausesFor(100_000, (now) => ({ password: `${now}` }))).toEqual([1000, 1000, 60_000, 60_000]);
});

it('a token is asked for well before it lapses, and with growing pauses once it has', () => {
  const pace = new RenewalPace(60_000);
  const pauseAt = (now) => pace.pauseAfter({ password: 'token', expiresAt: 900_000 }, now);
  expect([0, 899_990, 900_000, 901_000, 2_000_000].map(pauseAt)).toEqual([300_000, 100, 100, 1000, 60_000]);
});

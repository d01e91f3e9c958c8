import { describe, expect, it } from 'vitest';
import { areOfOneLine, expiryByTags, heirOf, madeStale } from './expiry.ts';
import { tagIdOf } from './ids.ts';
import { newTagToken, newToken, serialOf } from './tokens.ts';

const [HOUR, DAY] = [3_600_000, 86_400_000];
const tokenAt = (time) => `${newToken()}-${time}`;
const recording = (token, stale = 7 * DAY) => ({ expiresAt: Infinity, stale, tokens: [['tag', token]] });

describe('an entry that is made stale', () => {
  const endOf = (id, entry, ...times) =>
    times.reduce((last, at) => madeStale(id, last, { at, word: 'word' }), entry);

  it.each([
    ['counts its window from then', 'key', [500], 500, 600],
    ['keeps its end if it was stale already', 'key', [1050], 1000, 1100],
    ['keeps the time of its first expiry', 'key', [500, 550], 500, 600],
    ['keeps its end if it is a tag’s', tagIdOf('', 'red'), [500, 550], 500, 1100],
  ])('%s', (_, id, times, at, end) => {
    expect(endOf(id, { expiresAt: 1000, stale: 100 }, ...times)).toEqual({
      expiresAt: 0,
      stale: end,
      expiry: { at, word: 'word' },
    });
  });
});

it.each([newTagToken(), newToken()])('the heirs of %s are of its line, and of no other', (first) => {
  const fresh = newTagToken();
  const heir = heirOf(heirOf(first, 1, newTagToken()), 2, fresh);
  expect([first, newTagToken(), '', undefined].map((other) => areOfOneLine(heir, other))).toEqual([
    true,
    false,
    false,
    false,
  ]);
  expect(serialOf(heir)).toEqual(serialOf(fresh));
});

it('an entry is stale from the first expiry after it, until its window ends', () => {
  const first = tokenAt(0);
  const third = heirOf(heirOf(first, HOUR, tokenAt(HOUR)), 2 * HOUR, tokenAt(2 * HOUR));
  expect(expiryByTags(recording(first, 2 * HOUR), [third], 3 * HOUR - 1)?.at).toBe(HOUR);
  expect(expiryByTags(recording(first, 2 * HOUR), [third], 3 * HOUR)).toBeUndefined();
  expect(expiryByTags(recording(first), [tokenAt(HOUR)], HOUR)).toBeUndefined();
});

it('after 1,000 expiries a token is short, no window is overstayed, and the long-lived first token is exact', () => {
  const tokens = [tokenAt(0)];
  const timeOf = (turn) => DAY + 1000 * turn;
  for (let turn = 0; turn < 1000; turn++)
    tokens.push(heirOf(tokens[turn], timeOf(turn), tokenAt(timeOf(turn))));
  const last = tokens.pop();

  const errors = tokens.map(
    (token, turn) => timeOf(turn) - expiryByTags(recording(token), [last], 2 * DAY).at,
  );

  expect(last.length).toBeLessThan(130);
  expect([errors[0], Math.min(...errors), Math.max(...errors)]).toEqual([0, 0, 1000]);
});

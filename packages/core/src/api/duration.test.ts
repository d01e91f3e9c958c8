import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseDuration, parseTTL } from './duration.ts';
import { InvalidTTLError } from './errors.ts';

const SEEDED = { seed: 7, numRuns: 2000 };
const UNITS = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000, w: 604_800_000, y: 31_557_600_000 };

it.each([
  ['500ms', 500],
  ['30s', 30_000],
  ['1.5h', 5_400_000],
  ['1.1h', 3_960_000],
  ['.5s', 500],
  ['7D', 604_800_000],
  [' 5 Minutes ', 300_000],
  ['-2s', -2000],
  [250, 250],
])('%j is %d ms', (duration, ms) => {
  expect(parseDuration(duration)).toBe(ms);
});

it('a fraction of a millisecond rounds up, so a short TTL never becomes zero', () => {
  expect([0.001, '0.2ms', 1.5].map(parseDuration)).toEqual([1, 1, 2]);
});

it('more than a thousand years is for ever', () => {
  expect(['1001y', Number.MAX_VALUE, Infinity].map(parseDuration)).toEqual([Infinity, Infinity, Infinity]);
  expect(parseDuration('1000y')).toBe(1000 * UNITS.y);
});

it('a text with no unit is refused, with both ways to mend it', () => {
  expect(() => parseTTL('60', 'ttl')).toThrow(
    'ttl "60" has no unit: write "60ms" for milliseconds, or "60s" for seconds',
  );
});

it.each([
  '',
  's',
  '1h30m',
  '1e3s',
  '1,5h',
  '1 month',
  '5 constructor',
  '٣s',
  Number.NaN,
  null,
  5n,
  new Date(0),
])('%o is no duration', (duration) => {
  expect(() => parseDuration(duration as string)).toThrow(InvalidTTLError);
});

it.each([0, -1, '0s', '-0.1ms', -Infinity])('%o is no TTL', (ttl) => {
  expect(() => parseTTL(ttl, 'maxTTL')).toThrow(/^maxTTL is .* it must be above zero$/);
});

it('a message quotes little of a long text, and no control character', () => {
  expect(() => parseDuration(`\u001b\u009b${'9'.repeat(1e6)}s`)).toThrow(/^\P{Cc}{1,200}$/u);
});

it('any amount in thousandths of any unit is exact', () => {
  const amount = fc.integer({ min: 1, max: 999_999 });
  const property = fc.property(
    amount,
    fc.constantFrom(...Object.entries(UNITS)),
    (thousandths, [unit, ms]) => {
      const exact = (BigInt(thousandths) * BigInt(ms) + 999n) / 1000n;
      expect(parseDuration(`${thousandths / 1000}${unit}`)).toBe(Number(exact));
    },
  );
  fc.assert(property, SEEDED);
});

it('a duration that is cut short is refused, unless what is left ends in a unit', () => {
  const readable = (text: string) =>
    [...text].map((_, end) => text.slice(0, end)).filter((start) => typeof outcomeOf(start) === 'number');
  expect(readable('12.5 seconds')).toEqual(['12.5 s', '12.5 sec', '12.5 second']);
  expect(readable('-3hours')).toEqual(['-3h', '-3hour']);
});

it('random text gives the duration that it spells, or an InvalidTTLError', () => {
  const likely = fc.string({ unit: fc.constantFrom(...'0159.- e+\0', ...Object.keys(UNITS)), maxLength: 5 });
  const property = fc.property(fc.oneof(likely, fc.string({ unit: 'binary' })), (text) => {
    const [, amount, unit] = /^ *(-?\d*\.?\d+) *(ms|[smhdwy]) *$/.exec(text) ?? [];
    if (unit === undefined) return void expect(outcomeOf(text)).toBeInstanceOf(InvalidTTLError);
    const ms = Number(amount) * UNITS[unit as keyof typeof UNITS];
    if (ms > 1000 * UNITS.y) expect(outcomeOf(text)).toBe(Infinity);
    else expect(Math.abs(parseDuration(text) - ms)).toBeLessThan(1);
  });
  fc.assert(property, SEEDED);
});

function outcomeOf(text: string): unknown {
  try {
    return parseDuration(text);
  } catch (error) {
    return error;
  }
}

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createCodec, defaultCodec } from './codec.ts';
import { dateToText, textToDate } from './date-text.ts';
import { withDatesMarked } from './plain.ts';
import { serialize } from './serialize.ts';

const SEEDED = { seed: 7, numRuns: 500 };

it('a date’s text is that of toISOString', () => {
  const nearby = fc.date({
    min: new Date('0900-01-01'),
    max: new Date('+010100-01-01'),
    noInvalidDate: true,
  });
  fc.assert(
    fc.property(fc.oneof(nearby, fc.date()), (date) => dateToText(date) === date.toJSON()),
    SEEDED,
  );
});

it('a text gives the date that `new Date` does', () => {
  const part = (max, digits) => fc.nat(max).map((number) => String(number).padStart(digits, '0'));
  const parts = fc.tuple(
    part(9999, 4),
    part(13, 2),
    part(32, 2),
    part(25, 2),
    part(60, 2),
    part(60, 2),
    part(999, 3),
  );
  const texts = parts.map(
    ([year, month, day, hour, minute, second, ms]) =>
      `${year}-${month}-${day}T${hour}:${minute}:${second}.${ms}Z`,
  );
  const isSame = (text) => Object.is(textToDate(text).getTime(), new Date(text).getTime());
  fc.assert(
    fc.property(
      fc.oneof(
        texts,
        fc.date().map((date) => String(date.toJSON())),
      ),
      isSame,
    ),
    { ...SEEDED, numRuns: 3000 },
  );
});

it('a value with dates gets the same text as on the slow way, comes back whole, and is left as it was', () => {
  const name = fc.constantFrom('a', 'b', '$', '~', '__proto__', '0');
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(fc.date(), fc.string(), fc.integer(), fc.constant(null)),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.array(fc.tuple(name, tie('value')), { maxLength: 3 }).map(Object.fromEntries),
    ),
  }));
  const property = fc.property(value, (part) => {
    const row = { at: new Date(0), part };
    const slow = `~${serialize(row, {}, Infinity).json}`;
    expect(defaultCodec.encode(row, 'key')).toBe(slow);
    expect(defaultCodec.encode(row, 'key')).toBe(slow);
    expect(defaultCodec.encode(defaultCodec.decode(slow, 'key'), 'key')).toBe(slow);
  });
  fc.assert(property, SEEDED);
});

it('only the objects on the way to a date are copied', () => {
  const row = { plain: { a: 1 }, dated: [new Date(0)] };
  const marked = withDatesMarked(row);
  expect(marked).toEqual({ plain: { a: 1 }, dated: [{ $: ['Date', '1970-01-01T00:00:00.000Z'] }] });
  expect(marked.plain).toBe(row.plain);
});

it('a codec that was taught a type for dates uses it', () => {
  const codec = createCodec({
    types: { Day: { class: Date, encode: Number, decode: (ms) => new Date(ms) } },
  });
  expect(codec.encode([new Date(5)], 'key')).toBe('~[{"$":["type",["Day",5]]}]');
});

it('a toJSON that is not enumerable decides what is stored of a row', () => {
  const row = { password: 'secret', at: new Date(0) };
  Object.defineProperty(row, 'toJSON', { value: () => ({ at: row.at }) });
  expect(defaultCodec.decode(defaultCodec.encode([row], 'key'), 'key')).toEqual([{ at: row.at }]);
});

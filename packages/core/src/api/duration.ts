import { kindOf, quote } from '../util/wording.ts';
import { InvalidTTLError } from './errors.ts';

/** Milliseconds, or text with a unit: `'500ms'`, `'30s'`, `'1.5h'`, `'7d'`, `'5 minutes'`. */
export type Duration = number | string;

/** Pass it to `setTTL` to delete the key. */
export const TTL_EXPIRED = 0;

const DAY = 86_400_000;
const YEAR = 365.25 * DAY;
/** Longer than this is for ever, which keeps every expiry a safe integer. */
const LONGEST = 1000 * YEAR;

const UNITS: [number, string][] = [
  [1, 'ms msec msecs millisecond milliseconds'],
  [1000, 's sec secs second seconds'],
  [60_000, 'm min mins minute minutes'],
  [3_600_000, 'h hr hrs hour hours'],
  [DAY, 'd day days'],
  [7 * DAY, 'w week weeks'],
  [YEAR, 'y yr yrs year years'],
];
const UNIT_LENGTHS = new Map(UNITS.flatMap(([ms, names]) => names.split(' ').map((name) => [name, ms])));
const AMOUNT_AND_UNIT = /^(-?(?:\d+(?:\.\d+)?|\.\d+)) *([a-z]*)$/;

type Fault = new (message: string) => Error;

/** Programs repeat a few durations on every call. */
const parsed = new Map<string, number>();

/**
 * Turns a duration into whole milliseconds, or throws `InvalidTTLError`.
 *
 * @example
 * parseDuration('1.5s'); // 1500
 */
export function parseDuration(duration: Duration): number {
  return readDuration(duration, 'duration');
}

/** Reads a duration of any sign as whole milliseconds. `name` is what the caller called it. */
export function readDuration(duration: unknown, name: string, Fault: Fault = InvalidTTLError): number {
  if (typeof duration === 'string') return parsed.get(duration) ?? parseText(duration, name, Fault);
  if (typeof duration === 'number' && !Number.isNaN(duration)) return toWhole(duration);
  const given = typeof duration === 'number' ? 'NaN' : kindOf(duration);
  throw new Fault(`${name} is ${given}: pass milliseconds, or text such as "30s"`);
}

/** Reads a duration that must be above zero. */
export function parseTTL(duration: unknown, name: string, Fault: Fault = InvalidTTLError): number {
  const ms = readDuration(duration, name, Fault);
  if (ms <= 0) throw new Fault(`${name} is ${ms} ms: it must be above zero`);
  return ms;
}

function parseText(text: string, name: string, Fault: Fault): number {
  const [, amount, unit] = (text.length <= 64 && AMOUNT_AND_UNIT.exec(text.trim().toLowerCase())) || [];
  if (unit === '') {
    const hint = `write "${amount}ms" for milliseconds, or "${amount}s" for seconds`;
    throw new Fault(`${name} ${quote(text)} has no unit: ${hint}`);
  }
  const unitLength = UNIT_LENGTHS.get(unit ?? '');
  if (unitLength === undefined) {
    throw new Fault(`${name} ${quote(text)} is no duration: write a number and one of ms, s, m, h, d, w, y`);
  }
  // Without the cut in precision, "1.1h" is 3960000.0000000005 and rounds up.
  const ms = toWhole(Number((Number(amount) * unitLength).toPrecision(15)));
  if (parsed.size >= 1000) parsed.clear();
  parsed.set(text, ms);
  return ms;
}

function toWhole(ms: number): number {
  return ms > LONGEST ? Infinity : Math.ceil(ms);
}

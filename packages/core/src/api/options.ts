import { kindOf, quote } from '../util/wording.ts';
import { parseTTL, readDuration } from './duration.ts';
import { InvalidOptionError } from './errors.ts';

/** Returns an option's value as the code wants it, or throws. */
export type Check<T> = (value: unknown, name: string) => T;
export type Checks = Record<string, Check<unknown>>;
export type Checked<C extends Checks> = { [Name in keyof C]?: ReturnType<C[Name]> };

/** Checks each option that was given. One set to `undefined` counts as left out. */
export function readOptions<C extends Checks>(owner: string, given: unknown, checks: C): Checked<C> {
  const checked: Record<string, unknown> = {};
  if (given === undefined) return checked as Checked<C>;
  if (!isRecord(given)) {
    throw new InvalidOptionError(`the options of ${owner} are ${kindOf(given)}: pass an object`);
  }
  // An adapter has no fields but its name, so it would pass for options.
  if (typeof given.openSession === 'function') {
    throw new InvalidOptionError(
      `the options of ${owner} are an adapter: check the brackets and the option names`,
    );
  }
  for (const name in given) {
    const check = Object.hasOwn(checks, name) ? checks[name] : undefined;
    if (check === undefined) {
      const known = Object.keys(checks).join(', ');
      throw new InvalidOptionError(`${owner} has no option ${quote(name)}: it takes ${known}`);
    }
    if (given[name] !== undefined) checked[name] = check(given[name], name);
  }
  return checked as Checked<C>;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function hasMethods(value: unknown, ...names: string[]): boolean {
  return isRecord(value) && names.every((name) => typeof value[name] === 'function');
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}

/** Makes a check from a test. The message never shows a text that it was given: that may be a password. */
export function expecting<T>(expected: string, test: (value: unknown) => boolean): Check<T> {
  return (value, name) => {
    if (test(value)) return value as T;
    const given = typeof value === 'number' ? String(value) : kindOf(value);
    throw new InvalidOptionError(`${name} must be ${expected}, and is ${value === '' ? 'empty' : given}`);
  };
}

export const aBoolean = expecting<boolean>('true or false', (value) => typeof value === 'boolean');

export const aText = expecting<string>(
  'a non-empty string',
  (value) => typeof value === 'string' && value !== '' && value.isWellFormed(),
);

export const aCount = expecting<number>(
  'a whole number above zero',
  (value) => Number.isSafeInteger(value) && (value as number) > 0,
);

export const aTTL: Check<number> = (value, name) => parseTTL(value, name);

/** Past this, Node's timers fire at once. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

export const aTimeout: Check<number> = (value, name) => {
  const ms = parseTTL(value, name, InvalidOptionError);
  if (ms > LONGEST_TIMER_MS) throw new InvalidOptionError(`${name} is too long: it must be under 24 days`);
  return ms;
};

/** A duration that may be zero, or for ever. */
export const aWindow: Check<number> = (value, name) => {
  const ms = readDuration(value, name, InvalidOptionError);
  if (ms < 0) throw new InvalidOptionError(`${name} is ${ms} ms: it cannot be negative`);
  return ms;
};

/** A duration that may be zero, and has an end. */
export const aTimeoutOrZero: Check<number> = (value, name) => aWindow(value, name) && aTimeout(value, name);

/** A part of a whole. */
export const aShare = expecting<number>(
  'a number from 0 to 1',
  (value) => typeof value === 'number' && value >= 0 && value <= 1,
);

export function aFunction<T>(): Check<T> {
  return expecting('a function', (value) => typeof value === 'function');
}

export function oneOf<const T extends string>(...choices: T[]): Check<T> {
  return expecting(`one of ${choices.map(quote).join(', ')}`, (value) => choices.includes(value as T));
}

export function aListOf<T>(check: Check<T>): Check<T[]> {
  const aList = expecting<unknown[]>(
    'a non-empty array',
    (value) => Array.isArray(value) && value.length > 0,
  );
  return (value, name) => Array.from(aList(value, name), (item, index) => check(item, `${name}[${index}]`));
}

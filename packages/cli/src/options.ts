import { parseTTL } from '@tierfall/core';
import { UsageError } from './exit.ts';
import { withoutPasswords } from './output/secrets.ts';

interface Option {
  readonly type: 'string' | 'boolean';
  readonly multiple?: true;
  readonly short?: string;
  /** What the help calls the option's value. */
  readonly value?: string;
  readonly help: string;
}

export const OPTIONS = {
  tier: { type: 'string', multiple: true, value: '[NAME=]URL', help: 'a tier; repeat it, in priority order' },
  config: { type: 'string', value: 'FILE', help: "a module that exports the application's cache" },
  prefix: { type: 'string', value: 'TEXT', help: 'the start of every key on the servers (tierfall:)' },
  timeout: { type: 'string', value: 'TIME', help: 'the wait for a silent --tier (2s) or for --config (30s)' },
  json: { type: 'boolean', help: 'print the result or the error as one JSON object' },
  help: { type: 'boolean', short: 'h', help: 'show help, also for one command' },
  version: { type: 'boolean', help: 'show the version' },
  namespace: {
    type: 'string',
    multiple: true,
    value: 'NAME',
    help: 'work in a namespace; repeat it to nest',
  },
  ttl: { type: 'string', value: 'TIME', help: `such as 30s, 10m, 7d or forever (the tier's default)` },
  tag: { type: 'string', multiple: true, value: 'TAG', help: 'a tag for the entry; may be repeated' },
  file: { type: 'string', value: 'FILE', help: 'read the JSON from a file' },
  yes: { type: 'boolean', short: 'y', help: 'do not ask' },
  once: { type: 'boolean', help: 'print one reading, and end' },
  for: { type: 'string', value: 'TIME', help: 'for how long, such as 10m' },
  off: { type: 'boolean', help: 'end it now' },
  wait: { type: 'string', value: 'TIME', help: 'wait this long for tiers that are down' },
} as const satisfies Record<string, Option>;

export type OptionName = keyof typeof OPTIONS;

export type Options = {
  readonly [Name in OptionName]?: (typeof OPTIONS)[Name] extends { multiple: true }
    ? string[]
    : (typeof OPTIONS)[Name]['type'] extends 'string'
      ? string
      : boolean;
};

/** The options that go with every command. */
export const COMMON: OptionName[] = ['tier', 'config', 'prefix', 'timeout', 'json', 'help', 'version'];

export function optionNamed(name: string): Option | undefined {
  return Object.hasOwn(OPTIONS, name) ? OPTIONS[name as OptionName] : undefined;
}

/** The milliseconds of an option that takes a time. */
export function timeOf(options: Options, name: 'ttl' | 'timeout' | 'wait' | 'for'): number | undefined {
  const text = options[name];
  if (text === undefined) return undefined;
  if (/^(forever|infinity)$/i.test(text)) return Infinity;
  // The library would advise a number of milliseconds, which a command line cannot give.
  if (/^[\d.]+$/.test(text))
    throw new UsageError(`--${name} ${text} has no unit: write ${text}s or ${text}ms`);
  return parseTTL(withoutPasswords(text), `--${name}`);
}

import { type Lookup, MultiCacheError, type TierFailure } from '@tierfall/core';
import { EXIT, type ExitCode } from '../exit.ts';
import { escapeControls, showKey } from '../output/escapes.ts';
import type { Outcome } from '../output/outcome.ts';
import { mention } from '../output/secrets.ts';
import { table } from '../output/table.ts';
import { showValue } from '../output/values.ts';
import type { Command, Invocation } from './command.ts';

const KEYS_IN_ONE_WRITE = 500;

export const get: Command = {
  name: 'get',
  operands: ['KEY'],
  options: ['namespace'],
  summary: 'print a value',
  details: 'Prints the value as JSON. One that JSON cannot hold is printed as Node.js shows it.',
  run: (invocation) =>
    lookUp(invocation, ({ value }) => showValue(value, invocation.output.stdout.isTerminal)),
};

export const ttl: Command = {
  name: 'ttl',
  operands: ['KEY'],
  options: ['namespace'],
  summary: "print an entry's remaining time",
  details:
    'Prints the time that the entry has left on the first tier that holds it, such as 59.5s or forever.',
  run: (invocation) =>
    lookUp(invocation, (hit) => {
      if (hit.ttl === undefined) return { text: 'unknown', data: {} };
      return { text: hit.ttl === Infinity ? 'forever' : `${hit.ttl / 1000}s`, data: {} };
    }),
};

export const keys: Command = {
  name: 'keys',
  operands: [],
  options: ['namespace'],
  summary: 'list the keys',
  details: 'Prints each key that has an entry, in no order, without those of inner namespaces.',
  async run(invocation) {
    const { view, session, output } = invocation;
    const { stdout, isJSON } = output;
    const found: string[] = [];
    const print = (): Promise<void> =>
      stdout.write(
        found.splice(0).reduce((lines, key) => `${lines}${showKey(key, stdout.isTerminal)}\n`, ''),
      );
    for await (const key of view.keys()) {
      if (found.push(key) === KEYS_IN_ONE_WRITE && !isJSON) await print();
      if (stdout.isAbandoned) break;
    }
    if (!isJSON) await print();

    const failures = session.warnings.flatMap((warning) => warning.failures);
    return { data: { keys: found }, code: verdictOnListing('keys', invocation, failures) };
  },
};

export const namespaces: Command = {
  name: 'namespaces',
  operands: [],
  options: ['namespace'],
  summary: 'list the namespaces, and count their keys',
  details: `Prints each namespace that has keys, with their number. Pass its names to --namespace, from left to right.
Keyv, express-session and memoized functions keep their entries in namespaces.`,
  async run(invocation) {
    const { inspector, options, output } = invocation;
    const { counts, warning } = await inspector.namespaces(options.namespace ?? []);
    const code = verdictOnListing('namespaces', invocation, warning?.failures ?? []);
    if (warning) output.warn(warning);
    const rows = counts.map(({ names, keys }) => [`${keys}`, names.map(showName).join(' > ') || '(none)']);
    return { data: { namespaces: counts }, text: table([['KEYS', 'NAMESPACE'], ...rows]), code };
  },
};

/** A name as it is, or as a JSON string where it could be misread. */
function showName(name: string): string {
  return /^[\w.:@/-]+$/.test(name) ? name : escapeControls(JSON.stringify(name));
}

function verdictOnListing(
  operation: string,
  { cache, inspector }: Invocation,
  failures: readonly TierFailure[],
): ExitCode {
  const isDown = ({ tier }: TierFailure): boolean =>
    cache.health().some(({ name, state }) => name === tier && state === 'down');
  checkAnswered(operation, inspector.names, failures.filter(isDown));
  return failures.length > 0 ? EXIT.partial : EXIT.done;
}

async function lookUp(
  { view, inspector, operands }: Invocation,
  show: (hit: Lookup<unknown>) => Outcome,
): Promise<Outcome> {
  const key = operands[0] as string;
  const found = await view.lookup(key);
  if (found.hit) {
    const { text, data } = show(found);
    const ttl = found.ttl === Infinity ? 'forever' : (found.ttl ?? null);
    return { text, data: { key, hit: true, tier: found.tier, ttl, ...data } };
  }
  const data = { key, hit: false };
  if (!found.warning) return { data, note: `${mention(key)} has no entry`, code: EXIT.miss };
  checkAnswered('get', inspector.names, found.warning.failures);
  return { data, note: `${mention(key)} has no entry on the tiers that answered`, code: EXIT.partial };
}

/** Throws if every shared tier failed. The library counts a miss in memory as an answer, but ours is always empty. */
function checkAnswered(operation: string, shared: string[], failures: readonly TierFailure[]): void {
  if (!shared.every((name) => failures.some(({ tier }) => tier === name))) return;
  throw new MultiCacheError(operation, undefined, [...failures]);
}

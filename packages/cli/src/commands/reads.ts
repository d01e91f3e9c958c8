import { type Lookup, MultiCacheError, type TierFailure } from '@tierfall/core';
import { EXIT, type ExitCode } from '../exit.ts';
import { showKey } from '../output/escapes.ts';
import type { Outcome } from '../output/outcome.ts';
import { mention } from '../output/secrets.ts';
import { table } from '../output/table.ts';
import { showValue } from '../output/values.ts';
import { counted, jsonTime, showNamespace, whereElse } from '../output/words.ts';
import type { Command, Invocation } from './command.ts';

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
  details:
    'Prints each key that has a fresh entry, in no order, without those of inner namespaces. A note counts the stale ones.',
  async run(invocation) {
    const { inspector, options, output } = invocation;
    const { stdout, isJSON } = output;
    const [pages, found] = [inspector.keys(options.namespace ?? []), [] as string[]];
    let [page, count] = [await pages.next(), 0];
    for (; !page.done && !stdout.isAbandoned; page = await pages.next()) {
      count += page.value.length;
      if (isJSON) found.push(...page.value);
      else await stdout.write(page.value.map((key) => `${showKey(key, stdout.isTerminal)}\n`).join(''));
    }
    if (!page.done) return { data: {} };

    const { stale, warning } = page.value;
    const code = verdictOnListing('keys', invocation, warning?.failures ?? []);
    if (warning) output.warn(warning);
    const ofStale = `${counted(stale.length, 'key has', 'keys have')} only a stale entry: --json lists those too`;
    const note =
      stale.length > 0
        ? ofStale
        : count === 0
          ? `there is no key here: ${whereElse(options.namespace)}`
          : undefined;
    return { data: { keys: found, stale }, note, code };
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
    const rows = counts.map(({ names, keys }) => [`${keys}`, showNamespace(names)]);
    return { data: { namespaces: counts }, text: table([['KEYS', 'NAMESPACE'], ...rows]), code };
  },
};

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
  { view, inspector, operands, options }: Invocation,
  show: (hit: Lookup<unknown>) => Outcome,
): Promise<Outcome> {
  const key = operands[0] as string;
  const found = await view.lookup(key);
  if (found.hit) {
    const { text, data } = show(found);
    return { text, data: { key, hit: true, tier: found.tier, ttl: jsonTime(found.ttl), ...data } };
  }
  const data = { key, hit: false };
  if (!found.warning) {
    const { state, tiers } = await inspector.inspect(options.namespace ?? [], key);
    const reason = tiers.some(({ version }) => version)
      ? 'has entries only in versions'
      : `has no fresh entry, and is ${state}`;
    const lack = state === 'missing' ? 'has no entry' : `${reason}: "tierfall inspect" tells more`;
    return { data, note: `${mention(key)} ${lack}`, code: EXIT.miss };
  }
  checkAnswered('get', inspector.names, found.warning.failures);
  return { data, note: `${mention(key)} has no entry on the tiers that answered`, code: EXIT.partial };
}

/** Throws if every shared tier failed. The library counts a miss in memory as an answer, but ours is always empty. */
function checkAnswered(operation: string, shared: string[], failures: readonly TierFailure[]): void {
  if (!shared.every((name) => failures.some(({ tier }) => tier === name))) return;
  throw new MultiCacheError(operation, undefined, [...failures]);
}

import { MultiCacheError } from '@tierfall/core';
import type { EntryState, TierInspection } from '@tierfall/multicache';
import { EXIT } from '../exit.ts';
import { escapeControls, showKey } from '../output/escapes.ts';
import { describe } from '../output/output.ts';
import { table } from '../output/table.ts';
import { jsonTime, placeOf, showName, showTime, whereElse } from '../output/words.ts';
import type { Command } from './command.ts';

const MEANINGS: Record<EntryState, string> = {
  fresh: 'the entry is served',
  held: 'a transaction or replicaLag keeps it from being cached',
  stale: 'get misses, and getOrSet may serve it within its stale window',
  loading: 'a process is loading it, and others wait for that',
  invalidated: 'the entry still lies there, and is never served',
  missing: 'no shared tier has an entry',
};

export const inspect: Command = {
  name: 'inspect',
  operands: ['KEY'],
  options: ['namespace'],
  summary: "show a key's state on each tier, without its value",
  details: `Shows the entry on each shared tier: its time left, stale window, size and tags, and any debt, hold or load.
Its state is one of these. Where several apply, it is the first.
${table(Object.entries(MEANINGS).map((row) => ['', ...row]))}`,
  async run({ inspector, operands, options }) {
    const [key, namespace] = [operands[0] as string, options.namespace ?? []];
    const { state, tiers } = await inspector.inspect(namespace, key);
    const failures = tiers.flatMap(({ name, version, error }) =>
      error && version === undefined ? [{ tier: name, error }] : [],
    );
    if (failures.length === inspector.names.length) throw new MultiCacheError('inspect', key, failures);
    const bypass = (await inspector.bypasses()).find((one) =>
      one.namespace.every((name, at) => namespace[at] === name),
    );

    const lines = [
      `${showKey(key, true)} is ${state}: ${MEANINGS[state]}`,
      ...(bypass
        ? [
            `Calls with a loader pass it by: ${placeOf(bypass.namespace)} is bypassed for ${showTime(bypass.left)} more`,
          ]
        : []),
      '',
      table([['TIER', 'STATE', 'FRESH FOR', 'STALE FOR', 'SIZE', 'TAGS', 'NOTES'], ...tiers.map(rowOf)]),
    ];
    return {
      text: lines.join('\n'),
      data: { key, namespace, state, bypassed: bypass !== undefined, tiers: tiers.map(dataOf) },
      note: noteOn(state, tiers, namespace),
      code: failures.length > 0 ? EXIT.partial : EXIT.done,
    };
  },
};

function rowOf({
  name,
  version,
  state = 'missing',
  entry,
  debt,
  hold,
  loading,
  error,
}: TierInspection): string[] {
  const time = (ms: number | undefined): string => (ms ? showTime(ms) : '-');
  const tags = entry?.tags.map(
    (tag) => showName(tag.name) + (tag.state === 'current' ? '' : ` (${tag.state})`),
  );
  const notes = [
    version !== undefined && `version ${showName(version)}`,
    debt && 'owes a delete of it',
    hold > 0 && `held for ${showTime(hold)}`,
    loading && 'being loaded',
    error && describe(error).message,
  ];
  return [
    name,
    error ? 'failed' : state,
    time(entry?.ttl),
    time(entry?.staleWindow),
    entry?.bytes === undefined ? '-' : `${entry.bytes} B`,
    tags?.join(', ') || '-',
    notes.filter(Boolean).join('; '),
  ].map(escapeControls);
}

function dataOf({ entry, error, state, ...tier }: TierInspection): object {
  const times = entry && { ttl: jsonTime(entry.ttl), staleWindow: jsonTime(entry.staleWindow) };
  return { ...tier, state: state ?? null, ...entry, ...times, error: error && describe(error) };
}

function noteOn(state: EntryState, tiers: TierInspection[], namespace: string[]): string | undefined {
  if (tiers.some(({ entry }) => entry?.tags.some((tag) => tag.state === 'unknown')))
    return "a tag could not be read, so the entry may be invalidated: pass --config, which has the application's codec";
  return state === 'missing' ? `check --namespace: ${whereElse(namespace)}` : undefined;
}

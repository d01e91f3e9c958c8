import { isDeepStrictEqual } from 'node:util';
import { UsageError } from '../exit.ts';
import { type Options, timeOf } from '../options.ts';
import { placeOf, showTime, whereElse } from '../output/words.ts';
import type { Command } from './command.ts';
import { written } from './writes.ts';

export const bypass: Command = {
  name: 'bypass',
  operands: [],
  options: ['for', 'off', 'namespace'],
  summary: 'send calls past the cache to their loaders, for a while',
  details: `In every process, calls that have a loader go to it and store nothing. That holds for the cache or namespace, and for the
namespaces inside it. Deletes, sessions, counters and maxConcurrentLoads go on. The database gets all of that traffic.
  tierfall bypass --namespace prices --for 10m
  tierfall bypass --namespace prices --off`,
  async run({ view, inspector, options }) {
    const [ms, namespace] = [durationIn(options), options.namespace ?? []];
    const isThis = (one: { namespace: readonly string[] }): boolean =>
      isDeepStrictEqual(one.namespace, namespace);
    const wasOn = (await inspector.bypasses()).some(isThis);
    const result = await view.bypass(ms);
    const bypasses = await inspector.bypasses();

    const ending = `${placeOf(namespace)} ${wasOn ? 'is no longer bypassed' : 'had no bypass of its own'}`;
    const standing = bypasses.map(
      (one) => `${placeOf(one.namespace)} is bypassed for ${showTime(isThis(one) ? ms : one.left)}`,
    );
    const isSuspect = ms > 0 && (await inspector.isEmpty(namespace));
    const doubt =
      namespace.length > 0 ? `its name, and --prefix: ${whereElse(namespace)}` : 'the tiers, and --prefix';
    const outcome = written(
      { namespace, bypasses },
      result,
      isSuspect && `${placeOf(namespace)} has no entries, so check ${doubt}`,
    );
    const slowness = 'no tier broadcasts: a process that has been idle may answer its first calls as before';
    return {
      ...outcome,
      text: [...(ms === 0 ? [ending] : []), ...standing].join('\n'),
      note: outcome.note ?? (inspector.broadcasts ? undefined : slowness),
    };
  },
};

function durationIn(options: Options): number {
  const ms = timeOf(options, 'for');
  if ((ms === undefined) !== (options.off === true))
    throw new UsageError('bypass needs either --for TIME or --off: write, for example, --for 10m');
  if (ms === Infinity) throw new UsageError('a bypass always lapses: give --for a time, such as 12h');
  return ms ?? 0;
}

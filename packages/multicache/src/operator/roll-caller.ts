import { setTimeout as sleep } from 'node:timers/promises';
import { CacheError, holdsIn, type MultiCacheWarning, newToken, quote } from '@tierfall/core';
import type { Call } from '../call/call.ts';
import type { Engine } from '../engine.ts';
import {
  type ProcessId,
  parseReport,
  processNamed,
  questionIdOf,
  type Report,
  ROLL_ID,
  reportIdOf,
} from '../stats/roll-call.ts';
import type { Tier } from '../tiers/tier.ts';
import { operatorCall } from './operator.ts';

/** What a fleet has answered to one question. */
export interface Answers {
  /** By the name with which each cache signs the roll. */
  readonly reports: Map<string, Report>;
  /** The process of each cache that has answered a question in the last seconds, and not this one. */
  readonly silent: ProcessId[];
  /** Lists the tiers that could not be asked. */
  readonly warning: Pick<MultiCacheWarning, 'failures'> | undefined;
}

/** Asks every cache on the tiers for its report, and gives them `ms` to answer. Rejects if no tier could be asked. */
export async function callRoll(engine: Engine, ms: number): Promise<Answers> {
  const tiers = engine.holding.filter(({ store }) => store.broadcast);
  if (tiers.length === 0) throw noBroadcast(engine.shared);
  const [call, word] = [operatorCall('top'), newToken()];
  const [reports, signed] = [new Map<string, Report>(), new Set<string>()];
  const hear = async (tier: Tier): Promise<true> => {
    await tier.ask(call, 'top', (store) => store.broadcast?.announce(questionIdOf(word), engine.origin));
    // Such as a login that may not use the channel.
    if (tier.syncFault) throw tier.syncFault;
    await sleep(ms);
    const collect = async (name: string): Promise<void> => {
      const [text] = await holdersOf(call, tier, reportIdOf(word, name));
      const report = text && parseReport(text);
      signed.add(name);
      if (report) reports.set(name, report);
    };
    await Promise.all((await holdersOf(call, tier, ROLL_ID)).map(collect));
    return true;
  };
  const heard = await engine.trust.whenInStep(() => call.onEach(tiers, hear));
  if (!heard.includes(true)) throw call.toError();
  const silent = [...signed].filter((name) => !reports.has(name)).map(processNamed);
  return { reports, silent, warning: call.warn() };
}

async function holdersOf(call: Call, tier: Tier, id: string): Promise<string[]> {
  const holds = holdsIn(await tier.read(call, id));
  const now = tier.timeAt(id);
  return [...holds.keys()].filter((holder) => (holds.get(holder) as number) > now);
}

function noBroadcast(tiers: Tier[]): CacheError {
  const lack = `${tiers.map(({ name }) => quote(name)).join(' and ')} cannot broadcast, so the processes cannot be asked`;
  const cure =
    'top needs Redis, PostgreSQL or SQLite, with sync on. Without one, read cache.stats() in each process';
  return new CacheError('UNSUPPORTED', `${lack}: ${cure}`);
}

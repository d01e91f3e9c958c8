// What a cache costs where requests come one by one, so that no batching hides the price of a call.
import type { ChildProcess } from 'node:child_process';
import { type RedisServer, startRedis } from '../test/support/redis.ts';
import { ask, startChild } from './child.ts';
import { CONTENDERS_CORE, pin } from './cores.ts';
import { redisCpuMs } from './cpu.ts';
import type { SubjectName } from './makers.ts';
import { formatFigure, table } from './report.ts';
import type { Assignment, Served, Shift, Site } from './site-member.ts';
import { mean, median, p99Of } from './statistics.ts';
import type { Servers } from './subject.ts';

/** Tierfall comes first. */
const CONTENDERS: SubjectName[] = ['Tierfall', 'bentocache', 'cacheable', 'cache-manager', 'layered-loader'];
const [WARM_UP, PER_ROUND, ROUNDS] = [48_000, 2000, 11];
/** Each round follows so many requests that do not count, in which a process that has been idle wakes up. */
const LEAD_IN = 400;
const SITE: Site = {
  processes: 4,
  room: 2000,
  perSecond: 1000,
  loadMs: 20,
  requests: WARM_UP,
};
/** Less is better in each. */
const MEASURES = {
  loads: 'loads in 1,000 requests',
  mean: 'mean wait, ms',
  p99: 'p99 of the wait, ms',
  cpu: 'CPU of the processes, µs a request',
  redis: 'CPU of Redis, µs a request',
};

type Round = Record<keyof typeof MEASURES, number>;

interface Runner {
  readonly redis: RedisServer;
  readonly members: ChildProcess[];
  readonly rounds: Round[];
}

/** The table of all figures, and that of the ratios alone. */
export async function measureSite(servers: Servers): Promise<[whole: string, ratios: string]> {
  // Each contender has a Redis of its own, so that no other's heartbeat counts as its work.
  const redises = await Promise.all(CONTENDERS.map(() => startRedis()));
  const runners = CONTENDERS.map((name, at) => start(name, servers, redises[at] as RedisServer));
  try {
    await Promise.all(runners.flatMap(({ members }) => members.map((member) => ask(member))));
    for (const runner of runners) await serveAll(runner, { from: 0, to: WARM_UP });
    for (let round = 0; round < ROUNDS; round++) {
      for (const runner of runners) runner.rounds.push(await runRound(runner, round * (LEAD_IN + PER_ROUND)));
    }
  } finally {
    for (const member of runners.flatMap(({ members }) => members)) member.kill();
    await Promise.all(redises.map((redis) => redis.close()));
  }
  return tablesOf(runners.map(({ rounds }) => rounds));
}

function start(name: SubjectName, servers: Servers, redis: RedisServer): Runner {
  const members = Array.from({ length: SITE.processes }, (_, place) => {
    const assignment: Assignment = { name, servers: { ...servers, primary: redis.url }, site: SITE, place };
    const member = startChild('./site-member.ts', assignment);
    pin(member.pid, CONTENDERS_CORE);
    return member;
  });
  return { redis, members, rounds: [] };
}

function serveAll({ members }: Runner, shift: Shift): Promise<Served[]> {
  return Promise.all(members.map((member) => ask<Served>(member, shift)));
}

async function runRound(runner: Runner, from: number): Promise<Round> {
  const onSchedule = (first: number, count: number): Promise<Served[]> =>
    serveAll(runner, { from: first, to: first + count, startsAt: Date.now() + 10 });
  await onSchedule(from, LEAD_IN);
  const redisBefore = await redisCpuMs(runner.redis);
  const served = await onSchedule(from + LEAD_IN, PER_ROUND);
  const redisMs = (await redisCpuMs(runner.redis)) - redisBefore;
  const waits = served.flatMap((one) => one.waits);
  const inThousand = (pick: (one: Served) => number): number =>
    (1000 * served.reduce((sum, one) => sum + pick(one), 0)) / PER_ROUND;
  return {
    loads: inThousand(({ loads }) => loads),
    mean: mean(waits),
    p99: p99Of(waits) as number,
    cpu: inThousand(({ cpuMs }) => cpuMs),
    redis: (1000 * redisMs) / PER_ROUND,
  };
}

function tablesOf([ours = [], ...peers]: Round[][]): [string, string] {
  const rows = Object.entries(MEASURES).map(([name, title]) => {
    const figuresOf = (rounds: Round[]): number[] => rounds.map((round) => round[name as keyof Round]);
    const ratioTo = (rounds: Round[]): number =>
      median(figuresOf(rounds).map((theirs, at) => (figuresOf(ours)[at] as number) / theirs)) as number;
    const medians = [ours, ...peers].map((rounds) => formatFigure(median(figuresOf(rounds)) as number));
    return [title, `${Math.max(...peers.map(ratioTo)).toFixed(2)}x`, ...medians];
  });
  const head = ['a site: less is better', 'Tierfall to the best peer'];
  const ratios = rows.map(([title = '', ratio = '']) => [title.replace(/,.*| in .*/, ''), ratio]);
  return [table([...head, ...CONTENDERS], rows), table(head, ratios)];
}

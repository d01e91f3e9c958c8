// What it costs that every process hears of every write.
import type { ChildProcess } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import type { RedisServer } from '../test/support/redis.ts';
import { ask, startChild } from './child.ts';
import { CONTENDERS_CORE, pin } from './cores.ts';
import { redisCpuMs } from './cpu.ts';
import { formatFigure, table } from './report.ts';
import { median } from './statistics.ts';

const LISTENERS = [1, 4, 16];
const [RATE, WARM_UP_MS, ROUND_MS, ROUNDS] = [5000, 3000, 1000, 7];

/** Each but the first is in milliseconds of CPU for each second. */
type Round = [writesPerSecond: number, listenerCPU: number, redisCPU: number];

export async function measureFleet(redis: RedisServer): Promise<string> {
  const rows: string[][] = [];
  for (const count of LISTENERS) {
    const rounds = await roundsWith(count, redis);
    const [rate, listener, server] = [0, 1, 2].map(
      (column) => median(rounds.map((round) => round[column] as number)) as number,
    ) as Round;
    const cost = (ms: number): string =>
      `${(ms / 10).toFixed(1)}% of a core, ${formatFigure((1000 * ms) / rate)} µs a write`;
    rows.push([
      `${count}`,
      formatFigure(rate),
      cost(listener),
      cost(server),
      formatFigure((500 * rate) / server),
    ]);
  }
  return table(['listeners', 'writes/s', 'each listener', 'Redis', 'writes/s on half its core'], rows);
}

async function roundsWith(count: number, redis: RedisServer): Promise<Round[]> {
  const start = (): ChildProcess => startChild('./fleet-member.ts', { url: redis.url, rate: RATE });
  const [writer, listeners] = [start(), Array.from({ length: count }, start)];
  const tell = (order: string): Promise<number[]> =>
    Promise.all(listeners.map((one) => ask<number>(one, order)));
  const spent = async (): Promise<[listener: number, redis: number]> => [
    (await tell('cpu')).reduce((sum, ms) => sum + ms) / count,
    await redisCpuMs(redis),
  ];
  try {
    for (const { pid } of [writer, ...listeners]) pin(pid, CONTENDERS_CORE);
    // Sixteen listeners that wake up on its core would keep the writer far below its rate.
    for (const { pid } of listeners) setPriority(pid as number, constants.priority.PRIORITY_LOW);
    await Promise.all([writer, ...listeners].map((member) => ask(member)));
    await ask(writer, WARM_UP_MS);
    const rounds: Round[] = [];
    while (rounds.length < ROUNDS) {
      const before = await spent();
      const writes = await ask<number>(writer, ROUND_MS);
      const after = await spent();
      rounds.push(
        [writes, after[0] - before[0], after[1] - before[1]].map((n) => (1000 * n) / ROUND_MS) as Round,
      );
    }
    await tell('fill');
    await ask(writer, ROUND_MS / 10);
    await tell('check');
    return rounds;
  } finally {
    for (const member of [writer, ...listeners]) member.kill();
  }
}

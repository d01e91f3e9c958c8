// What one call on many keys costs, in a process with a small heap.
import { ask, startChild } from './child.ts';
import { CONTENDERS_CORE, pin } from './cores.ts';
import type { Cost, Operation } from './many-keys-caller.ts';
import { formatFigure, table } from './report.ts';
import { median } from './statistics.ts';

const OPERATIONS: Operation[] = ['setMany', 'getMany', 'deleteMany', 'getOrSetMany'];
const COUNTS = [10_000, 100_000];
const [HEAP_MB, ROUNDS] = [256, 3];

export async function measureManyKeys(url: string): Promise<string> {
  const rows: string[][] = [];
  for (const count of COUNTS) {
    const child = startChild('./many-keys-caller.ts', { url, count }, [`--max-old-space-size=${HEAP_MB}`]);
    const costs: Cost[] = [];
    try {
      pin(child.pid, CONTENDERS_CORE);
      await ask(child);
      for (let round = 0; round < ROUNDS; round++) {
        for (const operation of OPERATIONS) costs.push(await ask<Cost>(child, operation));
      }
    } finally {
      child.kill();
    }
    for (const operation of OPERATIONS) {
      const own = costs.filter((cost) => cost.operation === operation);
      const figure = (pick: (cost: Cost) => number): string => formatFigure(median(own.map(pick)) as number);
      const perKey = `${figure(({ ms }) => (1000 * ms) / count)} µs`;
      rows.push([operation, formatFigure(count), perKey, `${figure(({ longestTurn }) => longestTurn)} ms`]);
    }
  }
  rows.sort(([one = ''], [other = '']) => one.localeCompare(other));
  return table(
    [`call, in a heap of ${HEAP_MB} MB`, 'keys', 'for each key', 'longest turn of the event loop'],
    rows,
  );
}

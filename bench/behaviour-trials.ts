// Each trial puts a cache in one kind of trouble, and puts what it saw into words.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Outcome } from './behaviour-member.ts';
import type { Layout, Stage } from './behaviour-stage.ts';
import { formatFigure } from './report.ts';

export interface Trial extends Layout {
  /** Of its row in the table. */
  readonly title: string;
  /** Resolves to one contender's cell in that row. */
  observe(stage: Stage): Promise<string>;
}

const [FREEZE_MS, OUTAGE_MS] = [20_000, 15_000];
/** How long a client has to notice that its connection is gone, and to connect again after the outage. */
const [NOTICE_MS, RECOVERY_MS] = [500, 6000];
const KEYS = 5;

function formatTime(ms: number): string {
  return ms < 999 ? `${Math.ceil(ms)} ms` : `${formatFigure(Math.round(ms / 1000))} s`;
}

function describe({ end, ms }: Outcome, resolved: string): string {
  return `${{ resolved, rejected: 'rejects', pending: 'still waits' }[end]} after ${formatTime(ms)}`;
}

const frozenRead: Trial = {
  processes: 1,
  title: 'A read from a frozen Redis',
  async observe(stage) {
    stage.redis.freeze();
    const read = await stage.call(0, 'get', 'not-in-memory', FREEZE_MS);
    return describe(read, 'a miss');
  },
};

/** The first process deletes a key in the outage. Afterwards it reads that key, and so does one that never has. */
async function deleteInOutage(stage: Stage, begin: () => unknown, end: () => unknown): Promise<string> {
  await stage.store(0, 'deleted');
  await stage.store(0, 'kept');
  await begin();
  const [deletion] = await Promise.all([
    sleep(NOTICE_MS).then(() => stage.call(0, 'delete', 'deleted', OUTAGE_MS + RECOVERY_MS - NOTICE_MS)),
    sleep(OUTAGE_MS)
      .then(end)
      .then(() => sleep(RECOVERY_MS)),
  ]);
  // A miss proves nothing if Redis has lost its data, or cannot be read yet.
  const control = await stage.call(1, 'get', 'kept');
  const reads = await Promise.all([0, 1].map((place) => stage.call(place, 'get', 'deleted')));
  const isReadable = control.isHit && reads.every((read) => read.end === 'resolved');
  const otherwise = isReadable ? 'stays deleted' : 'reads still fail';
  return `${describe(deletion, 'resolves')}; ${reads.some(({ isHit }) => isHit) ? 'the value returns' : otherwise}`;
}

const deleteWhileStopped: Trial = {
  processes: 2,
  title: `A delete while Redis is stopped for ${formatTime(OUTAGE_MS)}`,
  observe: (stage) =>
    deleteInOutage(
      stage,
      () => stage.redis.kill(),
      () => stage.redis.start(),
    ),
};

const deleteWhileReset: Trial = {
  processes: 2,
  isProxied: true,
  title: `A delete while connections are reset for ${formatTime(OUTAGE_MS)}`,
  observe: (stage) =>
    deleteInOutage(
      stage,
      () => stage.proxy.cut(),
      () => stage.proxy.heal(),
    ),
};

const sharedMiss: Trial = {
  processes: 3,
  title: 'Loads when three processes miss one key',
  async observe(stage) {
    const counts: number[] = [];
    for (let key = 0; key < KEYS; key++) {
      const calls = await Promise.all([0, 1, 2].map((place) => stage.call(place, 'getOrSet', `cold-${key}`)));
      if (!calls.every(({ isHit }) => isHit)) return 'a call got no row';
      counts.push(calls.reduce((sum, { loads }) => sum + loads, 0));
    }
    const [least, most] = [Math.min(...counts), Math.max(...counts)];
    return least === most ? `${least}` : `${least} to ${most}`;
  },
};

export const TRIALS: Trial[] = [frozenRead, deleteWhileStopped, deleteWhileReset, sharedMiss];

import { mustSee, type Read, type ResolvedWrite } from '../simulation/model.ts';
import type { ReadRecord, WriteRecord } from './report.ts';

/** A value that is older than this many writes is also older than the last of them. */
const KEPT_FOR_EACH_KEY = 50;
/** A hot key has more writes than that while a read waits to be judged. */
const KEPT_MS = 3000;

/** A background tier has a write after this long, if its writer can reach it and lives. */
const LAG_MS = 1000;

type Noted = ResolvedWrite & Pick<WriteRecord, 'name' | 'startedAt' | 'worker' | 'followers'>;

/** A time in which a worker, or every one, was not connected to a tier, whatever it believed. */
export interface Gap {
  readonly tier: string;
  readonly worker: number | undefined;
  readonly from: number;
  to: number;
  /** Whether some worker was paused or killed meanwhile. */
  hitsWorker?: boolean;
}

/** Holds each read against the writes before it, by the rule of the simulation's model. */
export class Judge {
  readonly gaps: Gap[] = [];
  readonly #writes = new Map<number, Noted[]>();

  note({ name, keys, cache, startedAt, endedAt, tiers, worker, followers }: WriteRecord): void {
    const times = { startedAt, resolvedAt: endedAt, resolvedAtTime: endedAt };
    const write = { name, worker, followers, process: cache, tiers: new Set(tiers), ...times };
    for (const key of keys) {
      const writes = this.#writes.get(key) ?? [];
      this.#writes.set(key, writes);
      writes.push(write);
      while (writes.length > KEPT_FOR_EACH_KEY && (writes[0] as ResolvedWrite).resolvedAt < endedAt - KEPT_MS)
        writes.shift();
    }
  }

  /** Says why the read must not have given its value, if there is a reason. */
  judge(record: ReadRecord): string | undefined {
    const { key, value, worker, cache, startedAt } = record;
    if (value.key !== key) return `worker ${worker} got the value of key ${value.key} for key ${key}`;
    const tiers = record.tiers.filter((tier) => !this.#wasCutOff(record, tier));
    const read = { process: cache, startedAt, startedAtTime: startedAt, tiers };
    const newer = this.#writes
      .get(key)
      ?.find(
        (write) => value.madeAt < write.startedAt && (mustSee(read, write) || this.#hasFollowed(read, write)),
      );
    if (newer === undefined) return undefined;
    const [age, writer] = [
      Math.round(startedAt - newer.resolvedAt),
      newer.process === cache ? 'its own' : 'another’s',
    ];
    return `worker ${worker} got an old value for key ${key}, ${age} ms after ${writer} ${newer.name}`;
  }

  /** Whether the write must have reached a background tier that the read could use. */
  #hasFollowed(read: Read, { worker, followers = [], startedAt, resolvedAt }: Noted): boolean {
    const lag = { worker, startedAt, endedAt: resolvedAt + LAG_MS };
    const hasArrived = (tier: string): boolean => read.tiers.includes(tier) && !this.#wasCutOff(lag, tier);
    const wasWriterHit = this.gaps.some(
      (gap) => gap.hitsWorker && gap.from <= lag.endedAt && gap.to >= startedAt,
    );
    return lag.endedAt < read.startedAt && !wasWriterHit && followers.some(hasArrived);
  }

  #wasCutOff(
    { worker, startedAt, endedAt }: Pick<ReadRecord, 'worker' | 'startedAt' | 'endedAt'>,
    tier: string,
  ): boolean {
    return this.gaps.some(
      (gap) =>
        gap.tier === tier && (gap.worker ?? worker) === worker && gap.from <= endedAt && gap.to >= startedAt,
    );
  }
}

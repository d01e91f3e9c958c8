import { mustSee, type ResolvedWrite } from '../simulation/model.ts';
import type { ReadRecord, WriteRecord } from './report.ts';

/** A value that is older than this many writes is also older than the last of them. */
const KEPT_FOR_EACH_KEY = 50;
/** A hot key has more writes than that while a read waits to be judged. */
const KEPT_MS = 3000;

/** A time in which a worker, or every one, was not connected to a tier, whatever it believed. */
export interface Gap {
  readonly tier: string;
  readonly worker: number | undefined;
  readonly from: number;
  to: number;
}

/** Holds each read against the writes before it, by the rule of the simulation's model. */
export class Judge {
  readonly gaps: Gap[] = [];
  readonly #writes = new Map<number, (ResolvedWrite & { name: string; startedAt: number })[]>();

  note({ name, keys, cache, startedAt, endedAt, tiers }: WriteRecord): void {
    const times = { startedAt, resolvedAt: endedAt, resolvedAtTime: endedAt };
    const write = { name, process: cache, tiers: new Set(tiers), ...times };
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
      ?.find((write) => value.madeAt < write.startedAt && mustSee(read, write));
    if (newer === undefined) return undefined;
    const [age, writer] = [
      Math.round(startedAt - newer.resolvedAt),
      newer.process === cache ? 'its own' : 'another’s',
    ];
    return `worker ${worker} got an old value for key ${key}, ${age} ms after ${writer} ${newer.name}`;
  }

  #wasCutOff({ worker, startedAt, endedAt }: ReadRecord, tier: string): boolean {
    return this.gaps.some(
      (gap) =>
        gap.tier === tier && (gap.worker ?? worker) === worker && gap.from <= endedAt && gap.to >= startedAt,
    );
  }
}

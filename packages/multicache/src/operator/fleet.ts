// Adds the reports of a fleet's caches up.
import type { Counts, HotKey, NamespaceStats } from '../stats/cache-stats.ts';
import { growth, NO_COUNTS, plus } from '../stats/counts.ts';
import type { Report } from '../stats/roll-call.ts';

const HOT_KEYS = 10;

/** The counts since each process started, and their rates between the last two reports. */
interface FleetCounts extends Counts {
  /** Its `loadTime.mean` is that of the latest loads. */
  readonly perSecond: Counts;
}

interface FleetNamespace extends FleetCounts, NamespaceStats {}

export interface FleetProcess
  extends Pick<Report, 'host' | 'pid' | 'cache' | 'uptime' | 'tiers' | 'bypasses'> {
  readonly reads: number;
  readonly readsPerSecond: number;
}

export interface Fleet {
  readonly processes: FleetProcess[];
  /** The busiest first. */
  readonly namespaces: FleetNamespace[];
  readonly others: FleetCounts;
}

class Sum {
  total = NO_COUNTS;
  perSecond = NO_COUNTS;
  readonly #readsByKey = new Map<string, number>();
  #recentReads = 0;

  get counts(): FleetCounts {
    return { ...this.total, perSecond: this.perSecond };
  }

  get hotKeys(): HotKey[] {
    return Array.from(this.#readsByKey, ([key, reads]) => ({ key, reads, share: reads / this.#recentReads }))
      .sort((one, other) => other.reads - one.reads)
      .slice(0, HOT_KEYS);
  }

  /** `seconds` is the time since `before`, and Infinity for a process that has reported only once. */
  add(now: Counts, before: Counts | undefined, seconds: number, hotKeys: readonly HotKey[] = []): this {
    this.total = plus(this.total, now);
    this.perSecond = plus(this.perSecond, growth(now, before), 1 / seconds);
    for (const { key, reads } of hotKeys) this.#readsByKey.set(key, (this.#readsByKey.get(key) ?? 0) + reads);
    if (hotKeys[0]) this.#recentReads += hotKeys[0].reads / hotKeys[0].share;
    return this;
  }
}

/** Both maps are by the name with which each cache signs the roll. It lists the namespace `within`, and those inside it. */
export function fleetOf(
  reports: Map<string, Report>,
  earlier: Map<string, Report>,
  within: readonly string[],
): Fleet {
  const [sums, others] = [new Map<string, Sum>(), new Sum()];
  const processes = Array.from(reports, ([name, report]): FleetProcess => {
    const before = earlier.get(name);
    const seconds = before ? (report.uptime - before.uptime) / 1000 : Infinity;
    const last = new Map(before?.namespaces.map((one) => [nameOf(one), one]));
    for (const one of report.namespaces) {
      const sum = sums.get(nameOf(one)) ?? new Sum();
      sums.set(nameOf(one), sum.add(one, last.get(nameOf(one)), seconds, one.hotKeys));
      last.delete(nameOf(one));
    }
    // What a namespace had counted before it lost its place is no news.
    others.add(
      report.others,
      [...last.values()].reduce((sum: Counts, one) => plus(sum, one), before?.others ?? NO_COUNTS),
      seconds,
    );
    const { host, pid, cache, uptime, tiers, bypasses } = report;
    const reads = readsIn(report);
    return {
      host,
      pid,
      cache,
      uptime,
      tiers,
      bypasses,
      reads,
      readsPerSecond: (reads - readsIn(before)) / seconds,
    };
  });
  const namespaces = Array.from(sums, ([name, sum]) => ({
    namespace: JSON.parse(name) as string[],
    ...sum.counts,
    hotKeys: sum.hotKeys,
  })).filter(({ namespace }) => within.every((name, depth) => namespace[depth] === name));
  namespaces.sort((one, other) => other.perSecond.reads - one.perSecond.reads || other.reads - one.reads);
  processes.sort((one, other) => String(one.host).localeCompare(other.host) || one.pid - other.pid);
  return { processes, namespaces, others: (within.length === 0 ? others : new Sum()).counts };
}

function nameOf({ namespace }: NamespaceStats): string {
  return JSON.stringify(namespace);
}

function readsIn(report: Report | undefined): number {
  return report?.namespaces.reduce((sum, { reads }) => sum + reads, report.others.reads) ?? 0;
}

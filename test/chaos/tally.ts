import type { Judge } from './judge.ts';
import type { ReadRecord, Report } from './report.ts';

/** A read waits for this many later reports, which may tell of writes that came before it. */
const REPORTS_AHEAD = 40;
const SHOWN = 10;

/** Adds the reports up, and has their reads judged. */
export class Tally {
  faults = 0;
  readonly #judge: Judge;
  readonly #unjudged: ReadRecord[][] = [];
  readonly #sums = {
    reads: 0,
    hits: 0,
    loadingReads: 0,
    loads: 0,
    writes: 0,
    caches: 0,
    stale: 0,
    failed: 0,
    verified: 0,
    findings: 0,
    'false alarm': 0,
  };
  readonly #peaks = { worstWait: 0, worstLoadingWait: 0, worstFirstWait: 0, residentBytes: 0 };

  constructor(judge: Judge) {
    this.#judge = judge;
  }

  get isClean(): boolean {
    const { stale, failed, findings, 'false alarm': falseAlarms } = this.#sums;
    return stale + failed + falseAlarms === 0 && findings > 0;
  }

  add(report: Report): void {
    this.#sums.reads += report.reads;
    this.#sums.loadingReads += report.loadingReads;
    this.#sums.loads += report.loads;
    this.#sums.hits += report.hits.length;
    this.#sums.writes += report.writes.length;
    this.#sums.caches += report.cachesOpened;
    for (const name of ['worstWait', 'worstLoadingWait', 'worstFirstWait', 'residentBytes'] as const) {
      this.#peaks[name] = Math.max(this.#peaks[name], report[name]);
    }
    for (const failure of report.failures) this.#count('failed', failure);
    this.#sums.verified += report.verified;
    this.#sums.findings += report.findings;
    for (const alarm of report.falseAlarms) this.#count('false alarm', alarm);
    for (const write of report.writes) this.#judge.note(write);
    this.#unjudged.push(report.hits);
    this.#judgeAllBut(REPORTS_AHEAD);
  }

  /** Judges the last reads, and returns the summary. */
  finish(): string {
    this.#judgeAllBut(0);
    const { reads, hits, loadingReads, loads, writes, caches, stale, failed, verified, findings } =
      this.#sums;
    const { worstWait, worstLoadingWait, worstFirstWait, residentBytes } = this.#peaks;
    const whole = (number: number): string => Math.round(number).toLocaleString('en-US');
    return [
      `operations    ${whole(reads + writes)} (${whole(reads)} reads, ${whole(hits)} of them hits), on ${caches} caches`,
      `loads         ${whole(loads)}, for ${whole(loadingReads)} calls of getOrSet`,
      `faults        ${this.faults}`,
      `stale reads   ${whole(stale)}`,
      `failed calls  ${whole(failed)}`,
      `verify        ${whole(verified)} hits checked, ${this.#sums['false alarm']} false alarms; the delete that is left out was found ${findings} times`,
      `longest wait  ${whole(worstWait)} ms (${whole(worstLoadingWait)} ms for a getOrSet, ${whole(worstFirstWait)} ms for a cache's first call)`,
      `memory        ${whole(residentBytes / 2 ** 20)} MiB resident, the most of any worker`,
    ].join('\n');
  }

  #judgeAllBut(count: number): void {
    while (this.#unjudged.length > count) {
      for (const read of this.#unjudged.shift() ?? []) {
        const verdict = this.#judge.judge(read);
        if (verdict) this.#count('stale', verdict);
      }
    }
  }

  #count(kind: 'stale' | 'failed' | 'false alarm', story: string): void {
    if (this.#sums[kind]++ < SHOWN) console.error(`  ${kind}: ${story}`);
  }
}

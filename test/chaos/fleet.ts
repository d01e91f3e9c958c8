import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { getPriority, setPriority } from 'node:os';
import { type RedisServer, startRedis } from '../support/redis.ts';
import { until } from '../support/until.ts';
import { type Action, Network } from './network.ts';
import { type Report, TIERS } from './report.ts';
import type { Assignment } from './worker.ts';

export const WORKERS = 4;
const EVERY_WORKER = [...Array(WORKERS).keys()];

const linkOf = (worker: number, tier: number): number => worker * TIERS.length + tier;

/** The servers, and the workers, each of which reaches each server through a proxy of its own. */
export class Fleet {
  /** By tier. */
  readonly servers: RedisServer[] = [];
  #network: Network | undefined;
  readonly #children: ChildProcess[] = [];
  readonly #healthy = new Set<number>();
  readonly #onReport: (report: Report) => void;
  #seed: number;

  constructor(seed: number, onReport: (report: Report) => void) {
    this.#seed = seed * 1000;
    this.#onReport = onReport;
  }

  async start(): Promise<void> {
    this.servers.push(...(await Promise.all(TIERS.map(() => startRedis()))));
    this.#network = await Network.start(EVERY_WORKER.flatMap(() => this.servers.map(({ port }) => port)));
    for (const worker of EVERY_WORKER) this.#spawn(worker);
  }

  /** Acts on one worker's link to a tier, or on every worker's. */
  async onLinks(tier: number, worker: number | undefined, action: Action): Promise<void> {
    const links = (worker === undefined ? EVERY_WORKER : [worker]).map((one) => linkOf(one, tier));
    await this.#network?.order({ links, action });
  }

  /** SIGKILL, and a new process in its place. */
  async replace(worker: number): Promise<void> {
    const child = this.#children[worker] as ChildProcess;
    child.kill('SIGKILL');
    await once(child, 'exit');
    this.#spawn(worker);
  }

  /** Resolves once every worker has said anew that all its tiers are up. */
  async untilHealthy(): Promise<void> {
    this.#healthy.clear();
    await until(() => this.#healthy.size === WORKERS);
  }

  async stop(): Promise<void> {
    for (const child of this.#children) child.send('stop');
    await Promise.all(this.#children.map((child) => once(child, 'close')));
    await Promise.all([this.#network, ...this.servers].map((part) => part?.close()));
  }

  #spawn(worker: number): void {
    // Memory answers when all else fails, so one worker goes without.
    const redis = TIERS.map((_, tier) => this.#network?.urls[linkOf(worker, tier)] as string);
    const layout = { redis, memory: worker > 0 };
    const assignment: Assignment = { worker, workers: WORKERS, seed: this.#seed++, layout };
    const child = fork(new URL('./worker.ts', import.meta.url), [JSON.stringify(assignment)]);
    this.#children[worker] = child;
    // In production the servers and the network have cores of their own. Here they at least go first.
    setPriority(child.pid as number, Math.min(getPriority() + 10, 19));
    child.on('exit', (code) => {
      if (code) throw new Error(`worker ${worker} crashed`);
    });
    child.on('message', (report: Report) => {
      if (report.isHealthy) this.#healthy.add(worker);
      else this.#healthy.delete(worker);
      this.#onReport(report);
    });
  }
}

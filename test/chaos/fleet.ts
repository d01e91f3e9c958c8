import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { getPriority, setPriority } from 'node:os';
import { Folder } from '../support/folder.ts';
import { startCluster } from '../support/redis-groups.ts';
import type { Server } from '../support/server.ts';
import { until } from '../support/until.ts';
import { type Kind, startServers } from './layouts.ts';
import { type Action, Network } from './network.ts';
import type { Report } from './report.ts';
import type { Surge } from './surges.ts';
import type { Assignment, Order, Route } from './worker.ts';

export const WORKERS = 4;
/** Each way, to a standby in another region. */
const FAR_MS = 40;
const EVERY_WORKER = [...Array(WORKERS).keys()];

/** The servers, and the workers, each of which reaches each server through a proxy of its own. */
export class Fleet {
  /** By tier. */
  readonly servers: Server[][] = [];
  /** For the rows, and for a tier that is a file. */
  readonly folder: Folder = new Folder();
  readonly #kinds: Kind[];
  #network: Network | undefined;
  readonly #children: ChildProcess[] = [];
  readonly #healthy = new Set<number>();
  readonly #onReport: (report: Report) => void;
  readonly #isFar: boolean;
  #seed: number;

  /** With `isFar`, the standby is a background tier in another region. */
  constructor(kinds: Kind[], seed: number, isFar: boolean, onReport: (report: Report) => void) {
    this.#kinds = kinds;
    this.#seed = seed * 1000;
    this.#isFar = isFar;
    this.#onReport = onReport;
  }

  /** With `hasCluster`, the primary is a cluster that serves on without a master. */
  async start(hasCluster: boolean): Promise<void> {
    const cluster = hasCluster && (await startCluster('--cluster-require-full-coverage', 'no'));
    for (const [tier, kind] of this.#kinds.entries())
      this.servers.push(cluster && tier === 0 ? cluster.masters : await startServers(kind));
    this.#network = await Network.start(
      EVERY_WORKER.flatMap(() => this.servers.flat().map(({ port }) => port)),
    );
    await this.onLinks(1, undefined, 'heal', 0);
    for (const worker of EVERY_WORKER) this.#spawn(worker);
  }

  /** Acts on one worker's link to a tier, or on every worker's. */
  async onLinks(tier: number, worker: number | undefined, action: Action, ms: number): Promise<void> {
    const links = (worker === undefined ? EVERY_WORKER : [worker]).flatMap((one) =>
      (this.servers[tier] ?? []).map((server) => this.#linkOf(one, server)),
    );
    await this.#network?.order({ links, action, ms });
    if (this.#isFar && tier === 1 && (action === 'heal' || action === 'delay'))
      await this.#network?.order({ links, action: 'delay', ms: Math.max(ms, FAR_MS) });
  }

  signal(worker: number, signal: NodeJS.Signals): void {
    this.#children[worker]?.kill(signal);
  }

  idle(worker: number, ms: number): void {
    this.#children[worker]?.send({ idleFor: ms });
  }

  surge(surge: Surge, ms: number, writer: number): void {
    for (const child of this.#children) child.send({ surge, ms, writer } satisfies Order);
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
    await Promise.all([this.folder, this.#network, ...this.servers.flat()].map((part) => part?.close()));
  }

  #linkOf(worker: number, server: Server): number {
    const all = this.servers.flat();
    return worker * all.length + all.indexOf(server);
  }

  #spawn(worker: number): void {
    const routeTo = (server: Server): Route => [
      server.address,
      this.#network?.urls[this.#linkOf(worker, server)] as string,
    ];
    const routes = this.servers.map((servers) => servers.map(routeTo));
    const assignment: Assignment = {
      worker,
      workers: WORKERS,
      seed: this.#seed++,
      routes,
      kinds: this.#kinds,
      folder: this.folder.path,
      isFar: this.#isFar,
    };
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

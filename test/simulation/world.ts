import assert from 'node:assert/strict';
import { seededRandom } from '../support/random.ts';
import { changeClock } from './clocks.ts';
import { CONFINED, FAR_MS, LAYOUTS, type Layout, suitsBackground, TIERS } from './layouts.ts';
import { Model } from './model.ts';
import type { Link } from './network.ts';
import { LAST, type Setup, SimulatedProcess, type Surroundings } from './process.ts';
import { Progress, type Span } from './progress.ts';
import { KEYS, PROCESSES, type Scenario, type Step } from './scenario.ts';
import { SimulatedServer } from './simulated-server.ts';

/** Each way. With 170 ms for a request a tier is far slower than usual, and its messages still come in time. */
const SLOW_MS = 85;

/** A counter must stay a safe integer, with room for the calls that wait in a paused process. */
const MAX_BITS = 40;

/** The steps that are calls. All others but `wait` begin or end a fault. */
const CALLS =
  'get poll getOrSet add take update increment set setTTL delete expire deleteByTag expireByTag clear repeat'.split(
    ' ',
  );

/** Plays a scenario on a clock that the caller owns. */
export class World {
  readonly #surroundings: Surroundings;
  readonly #advance: (ms: number) => Promise<unknown>;
  readonly #processes: SimulatedProcess[];
  readonly #pending = new Map<Promise<unknown>, SimulatedProcess>();
  readonly #errors: unknown[] = [];
  /** From the first fault on, the processes may lack a tier in common. */
  #division: Span | undefined;
  #longestDelay: number;
  #started = 0;
  #bits = 0;

  constructor(
    { seed, layout, ...setup }: Setup & { seed: number; layout: Layout },
    advance: (ms: number) => Promise<unknown>,
  ) {
    const servers = new Map(
      LAYOUTS[layout].map((kind, index) => [TIERS[index] as string, new SimulatedServer(kind)]),
    );
    const kinds = LAYOUTS[layout];
    const background = suitsBackground(kinds) ? setup.background : undefined;
    this.#longestDelay = Math.max(...setup.delays, background === 'far' ? FAR_MS : 0);
    const progress = new Progress(() => 2 * this.#longestDelay * servers.size, setup.maxConcurrentLoads);
    this.#surroundings = {
      ...setup,
      background,
      views: kinds.some((kind) => kind === 'third-party') ? undefined : setup.views,
      fleet: () => this.#processes,
      model: new Model(kinds),
      progress,
      servers,
      random: seededRandom(seed),
    };
    this.#advance = advance;
    this.#processes = PROCESSES.map((slot) => this.#start(slot, 0));
  }

  /** Rejects if a guarantee was broken, or if the caches do not recover once the faults end. */
  async play({ steps, without }: Scenario): Promise<void> {
    for (const step of steps) {
      if (!without.some((kind) => kind === step.kind)) await this.take(step);
      this.#checkConfinement();
    }
    await this.take({ kind: 'heal', tiers: [...TIERS.keys()] });
    for (const ms of [300, 300, 3000]) {
      await this.#advance(ms);
      for (const key of KEYS) await this.take({ kind: 'get', processes: PROCESSES, key });
    }
    await this.#checkRecovery().catch((error) => this.#errors.push(error));
    this.check();
  }

  /** Throws the first violation so far. */
  check(): void {
    const [first] = [...this.#errors, ...this.#surroundings.progress.violations];
    if (first) throw first;
  }

  /** Starts work of the caller's own in one process. It may write those targets. */
  start(
    slot: number,
    work: (process: SimulatedProcess) => Promise<unknown>,
    ...targets: string[]
  ): Promise<void> {
    this.#surroundings.progress.noteWritten(...targets);
    return this.#inEach([slot], () => this.#call(slot, work));
  }

  #checkConfinement(): void {
    const { views, servers } = this.#surroundings;
    for (const [name, server] of views === undefined ? [] : servers) {
      if (server !== this.server(views as number) && server.data.entries.has(CONFINED))
        this.#errors.push(new Error(`leak: ${name} holds a value that was to stay off it`));
    }
  }

  /** Starts a call in one process, and resolves when that has ended. */
  #callFor(step: Step, slot: number): Promise<unknown> | undefined {
    switch (step.kind) {
      case 'get':
        return this.#call(slot, (one) => one.get(step.key));
      case 'poll':
        for (let turn = 0; turn < 25; turn++)
          setTimeout(() => this.#call(slot, (one) => one.get(step.key)), turn * step.everyMs);
        return undefined;
      case 'repeat':
        return this.#repeat(step.step, slot, step.restMs, performance.now() + step.ms);
      case 'getOrSet':
        return this.#call(slot, (one) =>
          one.getOrSet(step.key, step.tag, step.ttl, step.loadMs, step.mode, step),
        );
      case 'add':
        return this.#call(slot, (one) => one.add(step.key, step.tag, step.ttl));
      case 'take':
        return this.#call(slot, (one) => one.take(step.key));
      case 'update':
        return this.#call(slot, (one) => one.update(step.key, step.ms));
      case 'increment':
        return this.#bits < MAX_BITS ? this.#call(slot, (one) => one.increment(this.#bits++)) : undefined;
      case 'set':
        return this.#call(slot, (one) => one.set(step.key, step.tag, step.ttl));
      case 'setTTL':
        return this.#call(slot, (one) => one.setTTL(step.key, step.ttl));
      case 'delete':
      case 'expire':
        return this.#call(slot, (one) => one.delete(step.key, step.kind));
      case 'deleteByTag':
      case 'expireByTag':
        return this.#call(slot, (one) => one.deleteByTag('red', step.kind));
      case 'clear':
        return this.#call(slot, (one) => one.clear());
    }
  }

  async #repeat(step: Step, slot: number, restMs: number, endsAt: number): Promise<void> {
    while (performance.now() < endsAt) {
      const startedAt = performance.now();
      await this.#callFor(step, slot);
      // A hit in memory takes no time, and the clock must move on.
      const ms = restMs || (performance.now() === startedAt ? 20 : 0);
      if (ms > 0) await new Promise((resolve) => setTimeout(resolve, ms));
    }
  }

  /** Runs something in each of the processes, on its clock. */
  async #inEach(slots: number[], work: (slot: number) => unknown): Promise<void> {
    for (const slot of slots) {
      const changing = changeClock(this.process(slot).skew);
      if (changing) await changing;
      work(slot);
    }
  }

  async take(step: Step): Promise<unknown> {
    if (CALLS.includes(step.kind)) return this.#inEach(slotsOf(step), (slot) => this.#callFor(step, slot));
    if (step.kind !== 'wait') this.#noteFault(step);
    switch (step.kind) {
      case 'wait':
        return this.#advance(step.ms);
      case 'delay':
        return this.#links([step.process], [step.tier]).map((link) => link.latency.set(0, step.ms));
      case 'cut':
        return this.#links(step.processes, step.tiers).map((link) => link.cut(step.silence));
      case 'deafen':
        return this.#links([step.process], [step.tier]).map((link) => link.deafen?.(step.silence));
      case 'refuse':
        return this.#links([step.process], [step.tier]).map((link) => link.refuse?.(step.ms));
      case 'refuseDeletes':
        return this.#links(PROCESSES, [step.tier]).map((link) => link.refuseDeletes?.(step.ms));
      case 'stall':
        return this.#links(step.processes, [step.tier]).map((link) => link.stall?.(step.ms));
      case 'slow':
        for (const link of this.#links(step.processes, [step.tier])) link.latency.set(SLOW_MS);
        return this.#advance(step.waitMs);
      case 'closeIdle':
        return this.#inEach([step.process], (slot) => this.#links([slot], [step.tier])[0]?.closeIdle?.());
      case 'loseKey':
        return this.#inEach(step.processes, (slot) =>
          this.#links([slot], [step.tier])[0]?.loseKey?.(step.id, step.ms),
        );
      case 'pause':
        return this.process(step.process).pause(step.ms);
      case 'save':
        return this.server(step.tier).kind === 'redis' && this.server(step.tier).save();
      case 'rollBack':
        return this.#rollBack(step.tier, step.restarted);
      case 'heal':
        return this.#links(PROCESSES, step.tiers).map((link) => link.heal());
      case 'evict':
        return this.server(step.tier).evict(step.id);
      case 'evictNext':
        return this.server(step.tier).doomed.add(step.id);
      case 'restartProcess':
        return this.#inEach([step.process], (slot) => this.restart(slot));
      case 'skew':
        await changeClock(step.ms);
        return this.restart(step.process, step.ms);
      case 'fill':
        return this.fill(step.tiers, step.room, step.ms);
      case 'restartServer':
        this.server(step.tier).snapshot = undefined;
        this.#restartServer(step.tier);
        return this.#surroundings.model.wiped(this.#nameOf(step.tier));
    }
  }

  #noteFault(step: Step): void {
    const { progress } = this.#surroundings;
    if (step.kind === 'fill' || step.kind === 'save') return;
    const ms = 'ms' in step && step.kind !== 'skew' ? step.ms : 0;
    progress.noteFault(ms, step.kind === 'pause' ? ms : 0);
    if (step.kind === 'delay' || step.kind === 'slow')
      this.#longestDelay = Math.max(this.#longestDelay, ms || SLOW_MS);
    if (step.kind !== 'skew') this.#division ??= progress.noteDivision();
  }

  /** For so long, these tiers have too little room. That is no reason to load a key twice, until it ends. */
  fill(tiers: number[], room: SimulatedServer['room'], ms: number): void {
    const { progress } = this.#surroundings;
    const division = progress.noteDivision();
    const setRoom = (to: SimulatedServer['room']): void => {
      for (const tier of tiers) this.server(tier).room = to;
    };
    setRoom(room);
    setTimeout(() => {
      setRoom('enough');
      division.end();
      progress.noteFault();
    }, ms);
  }

  /** The server loses the marks that it has witnessed, so no other can be found out for going back past this moment. */
  #restartServer(tier: number): void {
    const server = this.server(tier);
    for (const link of this.#links(PROCESSES, [tier])) link.cut(0);
    server.restart();
    for (const other of this.#surroundings.servers.values()) if (other !== server) other.snapshot = undefined;
  }

  restartFromSnapshot(tier: number): void {
    this.#restartServer(tier);
    this.#surroundings.model.rolledBack(this.#nameOf(tier));
  }

  /** It is promised only while another Redis stays up, so no other fault overlaps it. */
  async #rollBack(tier: number, restarted: number[]): Promise<void> {
    if (this.server(tier).snapshot === undefined) return;
    await this.recover();
    this.restartFromSnapshot(tier);
    this.#noteFault({ kind: 'restartServer', tier });
    await this.#inEach(restarted, (slot) => this.restart(slot));
    for (const key of KEYS) await this.take({ kind: 'poll', processes: PROCESSES, key, everyMs: 15 });
    await this.recover();
  }

  /** Ends all faults, and waits for the caches to be at rest. They are kept in use, as an idle one tends to nothing. */
  async recover(): Promise<void> {
    for (const link of this.#links(PROCESSES, [...TIERS.keys()])) {
      link.heal();
      link.latency.capAt(5);
    }
    // A process that is killed while its write hangs on a third-party tier leaves a debt that is due after 60 s.
    const hasThirdParty = [...this.#surroundings.servers.values()].some(({ kind }) => kind === 'third-party');
    const limit = hasThirdParty ? 90 : 30;
    for (let waits = 0; waits < limit; waits++) {
      await this.#inEach(PROCESSES, (slot) => {
        for (const { cache } of this.process(slot).callers) cache.get('none').catch(() => {});
      });
      await this.#advance(1000);
      if (this.#isAtRest()) return;
    }
    this.#errors.push(new Error('a call never ended, or a tier never came back clean'));
  }

  /** A cache that only ever missed would break no guarantee, so a last write must reach every reader, and count. */
  async #checkRecovery(): Promise<void> {
    await this.recover();
    await this.take({ kind: 'set', process: 0, key: LAST, tag: undefined, ttl: 60_000 });
    await this.#advance(300);
    await this.#inEach(PROCESSES, (slot) =>
      this.#call(slot, async (one) => assert.ok(await one.get(LAST), 'a write was lost')),
    );
    const counts: number[] = [];
    await this.#inEach(PROCESSES, (slot) =>
      this.#call(slot, async ({ cache }) => counts.push((await cache.increment('last count')).value)),
    );
    await this.#advance(1000);
    assert.deepEqual(counts.sort(), [1, 2, 3], 'a count was lost');
  }

  #isAtRest(): boolean {
    const isBusy = [...this.#pending.values()].some((caller) => this.#processes.includes(caller));
    const isOwing = [...this.#surroundings.servers.values()].some((server) => server.holdsDebts);
    const tiers = this.#processes.flatMap(({ callers }) => callers).flatMap(({ cache }) => cache.health());
    const isFull = [...this.#surroundings.servers.values()].some(({ room }) => room !== 'enough');
    return !isBusy && !isOwing && !isFull && tiers.every(({ state }) => state === 'up');
  }

  #call(slot: number, call: (process: SimulatedProcess) => Promise<unknown>): Promise<unknown> {
    const process = this.process(slot);
    const ended: Promise<unknown> = new Promise((resolve) =>
      process.timers.receive(() => resolve(call(process))),
    )
      .catch((error) => this.#errors.push(error))
      .then(() => this.#pending.delete(ended));
    this.#pending.set(ended, process);
    return ended;
  }

  /** The last process has no memory tier. */
  #start(slot: number, skew: number): SimulatedProcess {
    return new SimulatedProcess(this.#started++, slot < PROCESSES.length - 1, skew, this.#surroundings);
  }

  /** Kills a process, and returns the one that takes its place. */
  restart(slot: number, skew = this.process(slot).skew): SimulatedProcess {
    this.process(slot).kill();
    this.#processes[slot] = this.#start(slot, skew);
    return this.process(slot);
  }

  process(slot: number): SimulatedProcess {
    return this.#processes[slot] as SimulatedProcess;
  }

  #links(slots: number[], tiers: number[]): Link[] {
    return slots.flatMap((slot) =>
      tiers.map((tier) => this.process(slot).links.get(this.#nameOf(tier)) as Link),
    );
  }

  server(tier: number): SimulatedServer {
    return this.#surroundings.servers.get(this.#nameOf(tier)) as SimulatedServer;
  }

  #nameOf(tier: number): string {
    return TIERS[tier % this.#surroundings.servers.size] as string;
  }
}

function slotsOf(step: Step): number[] {
  if (step.kind === 'repeat') return slotsOf(step.step);
  return 'processes' in step ? step.processes : 'process' in step ? [step.process] : [];
}

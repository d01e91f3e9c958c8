/** How long a message takes on one link: any time up to a limit, and mostly a short one. */
export class Latency {
  readonly #random: () => number;
  #least = 0;
  #most = 0;

  constructor(random: () => number) {
    this.#random = random;
  }

  set(least: number, most = least): void {
    this.#least = least;
    this.#most = most;
  }

  capAt(most: number): void {
    this.set(Math.min(this.#least, most), Math.min(this.#most, most));
  }

  next(): number {
    return this.#least + Math.floor(this.#random() ** 2 * (this.#most - this.#least + 1));
  }
}

/** One process's way to one server. */
export interface Link {
  readonly latency: Latency;
  /** The connection on which the process hears of other processes' writes, if the server tells of them. */
  readonly subscription?: Connection | undefined;
  readonly isStalled?: boolean;
  /** Nothing passes until `heal`. The process notices after `silence` milliseconds, or with Infinity never. */
  cut(silence: number): void;
  /** Messages are lost while requests still pass, until the process notices and reconnects. */
  deafen?(silence: number): void;
  /** For so long, the server refuses every change of an entry, and answers all else. */
  refuse?(ms: number): void;
  /** For so long, the server refuses the probe as well. */
  refuseDeletes?(ms: number): void;
  /** For so long nothing arrives, and nothing is lost. The process takes that for an outage after 250 ms. */
  stall?(ms: number): void;
  /** The server closes the connection for requests, unless one is under way. */
  closeIdle?(): void;
  /** As when one master of a cluster is dead for so long: the key fails, and the subscription moves. */
  loseKey?(id: string, ms: number): void;
  heal(): void;
}

/** Keeps what arrives for a process from being read, while anything holds it shut. */
export class Inbox {
  readonly #waiting: (() => void)[] = [];
  readonly #next: Pick<Inbox, 'receive'>;
  #holds = 0;

  /** What passes goes on to `next`. */
  constructor(next: Pick<Inbox, 'receive'>) {
    this.#next = next;
  }

  hold(): () => void {
    this.#holds++;
    return () => {
      if (--this.#holds === 0) for (const deliver of this.#waiting.splice(0)) this.receive(deliver);
    };
  }

  receive(deliver: () => void): void {
    if (this.#holds > 0) this.#waiting.push(deliver);
    else this.#next.receive(deliver);
  }
}

/** One direction of a connection: what is sent on it arrives late, and in order. */
export class Wire {
  readonly #latency: Latency;
  readonly #underWay: (() => void)[] = [];
  #lastArrival = 0;

  constructor(latency: Latency) {
    this.#latency = latency;
  }

  send(deliver: () => void): void {
    this.#lastArrival = Math.max(this.#lastArrival, performance.now() + this.#latency.next());
    this.#underWay.push(deliver);
    // Timers keep no order where one of them has no delay, so each delivers whatever is next.
    setTimeout(() => this.#underWay.shift()?.(), this.#lastArrival - performance.now());
  }
}

/** As on a cluster, requests keep their order only within a lane. Once dead, nothing arrives either way. */
export class Connection {
  isDead = false;
  isDeaf = false;
  readonly #latency: Latency;
  readonly #inbox: Inbox;
  readonly #wires = new Map<string, Wire>();
  readonly #pending = new Map<Promise<unknown>, (error: Error) => void>();

  constructor(latency: Latency, inbox: Inbox) {
    this.#latency = latency;
    this.#inbox = inbox;
  }

  get isIdle(): boolean {
    return this.#pending.size === 0;
  }

  get hears(): boolean {
    return !this.isDead && !this.isDeaf;
  }

  notify(deliver: () => void): void {
    this.#carryBack('messages', deliver);
  }

  /** In the lane `messages`, the answer comes behind all that were published before. */
  request<T>(lane: string, serve: () => T): Promise<T> {
    let fail!: (error: Error) => void;
    const reply = new Promise<T>((resolve, reject) => {
      fail = reject;
      this.#carry(`to ${lane}`, () => {
        const result = serve();
        this.#carryBack(lane, () => {
          this.#pending.delete(reply);
          resolve(result);
        });
      });
    });
    this.#pending.set(reply, fail);
    return reply;
  }

  answered(): Promise<unknown> {
    return Promise.all(this.#pending.keys());
  }

  failPending(error: Error): void {
    for (const reject of this.#pending.values()) reject(error);
    this.#pending.clear();
  }

  #carryBack(lane: string, deliver: () => void): void {
    this.#carry(`from ${lane}`, () => this.#inbox.receive(() => this.hears && deliver()));
  }

  #carry(lane: string, deliver: () => void): void {
    const wire = this.#wires.get(lane) ?? new Wire(this.#latency);
    this.#wires.set(lane, wire);
    wire.send(() => this.isDead || deliver());
  }
}

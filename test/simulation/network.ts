/** One direction of a connection: what is sent on it arrives late, and in order. */
export class Wire {
  readonly #latency: () => number;
  #lastArrival = 0;

  constructor(latency: () => number) {
    this.#latency = latency;
  }

  send(deliver: () => void): void {
    this.#lastArrival = Math.max(this.#lastArrival, Date.now() + this.#latency());
    setTimeout(deliver, this.#lastArrival - Date.now());
  }
}

/** As on a cluster, requests keep their order only within a lane. Once dead, nothing arrives either way. */
export class Connection {
  isDead = false;
  readonly #latency: () => number;
  readonly #wires = new Map<string, Wire>();
  readonly #pending = new Map<Promise<unknown>, (error: Error) => void>();

  constructor(latency: () => number) {
    this.#latency = latency;
  }

  carry(lane: string, deliver: () => void): void {
    const wire = this.#wires.get(lane) ?? new Wire(this.#latency);
    this.#wires.set(lane, wire);
    wire.send(() => this.isDead || deliver());
  }

  request<T>(lane: string, serve: () => T): Promise<T> {
    let fail!: (error: Error) => void;
    const reply = new Promise<T>((resolve, reject) => {
      fail = reject;
      this.carry(`to ${lane}`, () => {
        const result = serve();
        this.carry(`from ${lane}`, () => {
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
}

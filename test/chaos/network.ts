import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';

/** What a `FaultyProxy` can be told. */
export type Action =
  | 'cut'
  | 'swallow'
  | 'swallowSubscriptions'
  | 'closeIdle'
  | 'forgetConnections'
  | 'hold'
  | 'delay'
  | 'heal'
  | 'release';

export interface Order {
  /** Positions in `urls`. */
  readonly links: number[];
  readonly action: Action;
  /** What `delay` adds each way. */
  readonly ms: number;
}

/**
 * The proxies between workers and servers, in a process of their own. The judge's garbage collections can take
 * 400 ms. In its process each would silence every link at once, and so take healthy tiers down and hold messages up.
 */
export class Network {
  readonly urls: string[];
  readonly #child: ChildProcess;

  private constructor(child: ChildProcess, urls: string[]) {
    this.#child = child;
    this.urls = urls;
  }

  /** Makes one link for each port. */
  static async start(ports: number[]): Promise<Network> {
    const child = fork(new URL('./network-main.ts', import.meta.url), [JSON.stringify(ports)]);
    const [urls] = await once(child, 'message');
    return new Network(child, urls);
  }

  /** Resolves once it has been done. Give one order at a time. */
  async order(order: Order): Promise<void> {
    this.#child.send(order);
    await once(this.#child, 'message');
  }

  async close(): Promise<void> {
    this.#child.disconnect();
    await once(this.#child, 'exit');
  }
}

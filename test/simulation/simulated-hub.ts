// The store of docs/writing-an-adapter.md, on the real kit. Only its sockets are simulated.
import { EventEmitter } from 'node:events';
import type { Duplex } from 'node:stream';
import { casStore, Lull, type Store, storeSettingsOf, timingIn } from '@tierfall/core';
import { hubDriver } from '../../examples/hub-store/hub-adapter.ts';
import { useClock } from './clocks.ts';
import { Connection, Inbox, Latency, type Link, Wire } from './network.ts';
import type { SimulatedServer } from './simulated-server.ts';

// It waits for the real event loop, which would make no two runs alike.
Lull.prototype.end = () => undefined;

/** As much of a socket as the hub and its client use. */
function socketThat(write: (text: string) => void, destroy: () => void): Duplex {
  const socket = new EventEmitter();
  return Object.assign(socket, { write, destroy, setEncoding: () => socket }) as never;
}

/** One process's link to a hub. What it sends while it is cut off arrives when that ends, though it has long hung up. */
export class SimulatedHub implements Link {
  readonly store: Store;
  readonly latency: Latency;
  subscription: Connection | undefined;
  /** For a script that must act at a certain request. */
  onRequest: ((command: string, argument: unknown) => unknown) | undefined;
  readonly #server: SimulatedServer;
  readonly #inbox: Inbox;
  readonly #running: Inbox;
  #current: { connection: Connection; client: Duplex; unanswered: number } | undefined;
  #held: (() => void)[] | undefined;
  #refusesConnections = false;
  #stalls = 0;

  constructor(server: SimulatedServer, random: () => number, running: Inbox) {
    this.latency = new Latency(random);
    this.#server = server;
    this.#running = running;
    this.#inbox = new Inbox(running);
    this.store = casStore(
      hubDriver('hub', () => this.#openSocket()),
      { ...storeSettingsOf({}, timingIn({})), prefix: '' },
    );
  }

  get isStalled(): boolean {
    return this.#stalls > 0;
  }

  /** With a short silence the socket is reset. With a longer one, only the kit's own timeout tells. */
  cut(silence: number): void {
    this.#held ??= [];
    this.#refusesConnections = silence !== 250;
    if (this.#current) this.#current.connection.isDead = true;
    if (silence < 250) this.#closeCurrent(silence);
  }

  heal(): void {
    const held = this.#held ?? [];
    [this.#held, this.#refusesConnections] = [undefined, false];
    // Some of it is overtaken by the next connection.
    for (const deliver of held) setTimeout(deliver, 400);
  }

  stall(ms: number): void {
    const release = this.#inbox.hold();
    this.#stalls++;
    setTimeout(() => {
      this.#stalls--;
      release();
    }, ms);
  }

  closeIdle(): void {
    if (this.#current?.unanswered !== 0) return;
    this.#current.connection.isDead = true;
    this.#closeCurrent(0);
  }

  #closeCurrent(ms: number): void {
    const client = this.#current?.client;
    setTimeout(() => this.#running.receive(() => client?.emit('close')), ms);
  }

  #openSocket(): Duplex {
    if (this.#refusesConnections) throw new Error('refused');
    const [connection, toServer] = [new Connection(this.latency, this.#inbox), new Wire(this.latency)];
    const [hub, wasCut] = [this.#server.hub, this.#held !== undefined];
    connection.isDead = wasCut;

    const answer = (text: string): void =>
      connection.notify(() => {
        if (!text.startsWith('{"message"')) current.unanswered--;
        client.emit('data', text);
      });
    const served = socketThat(answer, () => {});
    const request = (text: string): void => {
      const deliver = (): void => {
        useClock(0);
        served.emit('data', text);
      };
      this.onRequest?.(...(JSON.parse(text) as [string, unknown]));
      current.unanswered++;
      if (text.startsWith('["subscribe"')) this.subscription = connection;
      if (!wasCut) toServer.send(() => (this.#held ? this.#held.push(deliver) : deliver()));
    };
    const client = socketThat(request, () => {
      connection.isDead = true;
      served.emit('close');
    });
    const current = { connection, client, unanswered: 0 };
    this.#current = current;
    hub.serve(served);
    return client;
  }
}

import { detached, type Latency, latencyOf, PROBE_ID, slowestOf, toError } from '@tierfall/core';
import type { Server } from '../connection/connection.ts';
import { slotOf } from '../connection/slots.ts';
import { KeyOnEach } from '../topology/key-on-each.ts';
import { Batch } from './batch.ts';
import type { BatchSender } from './batch-sender.ts';
import { PROBE } from './edits.ts';

/** Checks that each server of one connection takes a delete. */
export class Prober {
  readonly sender: BatchSender;
  readonly #start: string;
  readonly #keys: KeyOnEach;

  constructor(sender: BatchSender, prefix: string) {
    this.sender = sender;
    this.#start = prefix + PROBE_ID;
    this.#keys = new KeyOnEach(sender.connection, this.#start);
  }

  /** Gives up on each server that fails. Rejects if none is left. */
  async probe(): Promise<Latency | undefined> {
    const { connection } = this.sender;
    const probes = connection.liveServers.map((server) =>
      latencyOf(
        () => this.#probe(server),
        () => connection.trafficWith(server),
      ).catch((error) => {
        connection.lose(server, toError(error));
        return undefined;
      }),
    );
    const latencies = await Promise.all(probes);
    if (connection.error) throw connection.error;
    return slowestOf(latencies);
  }

  /** The probe bypasses the pipeline, which may not be using this connection yet. */
  #probe(server: Server): Promise<unknown> {
    const { connection } = this.sender;
    const [suffix] = this.#keys.suffixesOn(server);
    if (suffix === undefined) return connection.ping(server);
    const key = this.#start + suffix;
    const batch = new Batch('write', slotOf(key), undefined);
    return new Promise((resolve, reject) => {
      batch.add(key, PROBE, { resolve, reject });
      detached(() => this.sender.deliver(batch, () => {}));
    });
  }
}

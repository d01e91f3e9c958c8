import type { TierError } from '@tierfall/core';
import type { Redis } from 'ioredis';
import { Connection, type Server } from './connection.ts';
import { ReadPace } from './read-pace.ts';

/** A subscriber's connection stays open when it falls silent. If it answers again, it has lost no message. */
export class SubscriberConnection extends Connection {
  #pace: ReadPace | undefined;

  get mayBeBehind(): boolean {
    return this.#pace?.mayBeBehind ?? false;
  }

  /** No answer waits for the end of a rest. */
  override send<T>(command: string, args: (string | Buffer)[], server: Server, allowance = 0): Promise<T> {
    (this.client as Redis).stream?.resume();
    return super.send(command, args, server, allowance);
  }

  protected override async connect(): Promise<void> {
    await super.connect();
    this.#pace = new ReadPace((this.client as Redis).stream, () => this.lane.isIdle);
  }

  protected override async logInAgain(): Promise<unknown> {
    return this.events?.outdated?.();
  }

  protected override onFailure(error: TierError): void {
    if (error.code === 'TIMEOUT' && this.events) {
      this.rejectAll(error);
      this.events.lost(error);
    } else this.fail(error);
  }
}

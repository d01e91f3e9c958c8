import type { TierError } from '@tierfall/core';
import type { Redis } from 'ioredis';
import { socketOf } from '../ioredis/socket.ts';
import { Connection, type Server } from './connection.ts';
import { ReadPace } from './read-pace.ts';

/** A subscriber's connection stays open when it falls silent. If it answers again, it has lost no message. */
export class SubscriberConnection extends Connection {
  readonly outlastsOutage = true;
  #pace: ReadPace | undefined;

  /** Whether messages may still be queued at the server. Assumed true if the client does not expose its socket. */
  get mayBeBehind(): boolean {
    return this.#pace?.mayBeBehind ?? true;
  }

  /** Resumes a socket that `ReadPace` has paused, so that the reply is read at once. */
  override send<T>(command: string, args: (string | Buffer)[], server: Server, allowance = 0): Promise<T> {
    socketOf(this.client as Redis)?.resume();
    return super.send(command, args, server, allowance);
  }

  protected override async connect(): Promise<void> {
    await super.connect();
    const socket = socketOf(this.client as Redis);
    this.#pace = socket && new ReadPace(socket, () => this.lane.isIdle);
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

import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { TierError } from '@tierfall/core';
import type { Session } from './session.ts';
import { TABLE } from './table.ts';

/** For how long a pooler is given to pass a notification on. */
const TRIAL_MS = 400;

/** The connection that listens. */
export class Listener {
  readonly session: Session;
  #hears = true;

  constructor(session: Session) {
    this.session = session;
  }

  /**
   * A pooler shows in that it makes up the server's process id. In transaction mode it takes a LISTEN, and passes nothing on to a client
   * that is idle. So behind one, `other` sends a trial, on a channel that nobody else uses.
   */
  async open(other: Session): Promise<void> {
    const { client } = this.session;
    await client.connect();
    const [[pid] = []] = await this.session.query<[string]>('SELECT pg_backend_pid()');
    if (Number(pid) === (client as { processID?: number }).processID) return;

    const channel = `${TABLE}_${randomUUID().replaceAll('-', '')}`;
    await this.session.query(`LISTEN ${channel}`);
    const timeUp = new AbortController();
    const heard = once(client, 'notification', timeUp).then(
      () => true,
      () => false,
    );
    await other.query(`NOTIFY ${channel}`);
    // Timers run before sockets are read; an immediate runs after.
    const timer = setTimeout(() => setImmediate(() => timeUp.abort()), TRIAL_MS);
    this.#hears = await heard.finally(() => clearTimeout(timer));
    await this.session.query(`UNLISTEN ${channel}`);
  }

  async listen(hear: (message: string) => void): Promise<void> {
    if (!this.#hears) {
      const cure = 'give listenUrl, a direct URL of the server, or pass sync: false';
      throw new TierError(
        'FORBIDDEN',
        `LISTEN hears nothing, as behind PgBouncer in transaction mode: ${cure}`,
      );
    }
    this.session.client.on('notification', ({ channel, payload = '' }) => channel === TABLE && hear(payload));
    await this.session.query(`LISTEN ${TABLE}`);
  }
}

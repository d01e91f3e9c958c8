import type { Connection } from '../connection/connection.ts';
import type { Sharding } from '../topology/sharding.ts';
import type { LargeValues } from './large-values.ts';
import type { Markings } from './mark-script.ts';

/** Tells other processes of the writes. */
export interface Publisher {
  /** The channel's name, or "" where scripts cannot publish. */
  readonly nameForScripts: string;
  /** Sends the message that a script did not. */
  publishForScript(connection: Connection, message: string): Promise<void>;
  /** A script has sent its message. */
  notePublished(): void;
}

/** What a store's senders have in common. */
export interface SenderParts {
  readonly timeout: number;
  readonly prefix: string;
  readonly channel: Publisher | undefined;
  readonly largeValues: LargeValues;
  readonly history: { markerOn(connection: Connection): Markings | undefined };
  readonly sharding: Sharding;
}

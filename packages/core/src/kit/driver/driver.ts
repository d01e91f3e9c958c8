import type { Awaitable } from '../../port/store.ts';

/** What a server holds under one key. */
export interface Row {
  /** Any bytes, or none. Give them back unchanged. */
  readonly data: Uint8Array;
  /** Up to 32 ASCII characters that no other write has had. */
  readonly version: string;
}

/** A row to store, and the condition for that. */
export interface RowWrite extends Row {
  /** Any well-formed text. It may hold NUL, and be many kilobytes long. */
  readonly key: string;
  /** The version that the key must have now. With `undefined`, it must have no row. */
  readonly expected: string | undefined;
  /** When the server may forget the row, in whole milliseconds since 1970. It may have passed already. */
  readonly keepUntil: number;
}

/**
 * The requests that `casStore` makes of a server. Several may be under way at once. The keys of one request differ from
 * each other, and are sorted.
 *
 * A request that throws or outlasts the timeout ends its client, and the store connects anew. To refuse one request and
 * keep the client, change nothing, and throw a `TierError` with the code `TOO_LARGE`, `REFUSED` or `FORBIDDEN`.
 */
export interface Driver<Client> {
  /** Where the server is. It names the tier by default, so it must be alike in all processes, and hold no password. */
  readonly address?: string | undefined;
  /** Whether only the processes of one host can reach it, as a file. It is then refused beside a tier that others can. */
  readonly isOnOneHost?: boolean | undefined;
  /**
   * Makes a client without waiting for the server: do that in `prepare`. Call `lost` if the client fails, or the server
   * closes it. The client must never reconnect, or send a request again.
   */
  connect(lost: (error?: unknown) => void): Awaitable<Client>;
  /** Runs before a client's first request, under `connectTimeout`: it may log in, or make a table. */
  prepare?(client: Client): Awaitable<unknown>;
  /** Releases the client at once, though the server may be frozen. */
  close(client: Client): Awaitable<unknown>;
  /** Gives each key's row or `undefined`, in the order of the keys. A row past its `keepUntil` counts until it is removed. */
  read(client: Client, keys: string[]): Awaitable<(Row | undefined)[]>;
  /** Stores each row whose key is as `expected`, in one step with that check. Tells for each whether it did, in order. */
  write(client: Client, rows: RowWrite[]): Awaitable<boolean[]>;
  /** Removes the rows of these keys, where there are any. */
  delete(client: Client, keys: string[]): Awaitable<unknown>;
  /** Gives pages of the keys that start with the text. It must miss none that has a row throughout, and may repeat any. */
  scan(client: Client, start: string): AsyncIterable<string[]> | Iterable<string[]>;
  /** Removes some rows whose `keepUntil` is before `now`, in one step with that check, and tells whether more are left. Not needed if the server does that. */
  sweep?(client: Client, now: number): Awaitable<boolean>;
  /** The server's time, in milliseconds since 1970. Without it, leases go by the clocks of the hosts. */
  time?(client: Client): Awaitable<number>;
  /** Sends a text of up to 7,500 bytes to every client that has subscribed, this one included. It holds no control character. */
  publish?(client: Client, message: string): Awaitable<unknown>;
  /**
   * Resolves once messages flow. From then on `hear` must get each of them, and never one before another whose `publish`
   * had resolved earlier. If one may be lost, call `lost`.
   */
  subscribe?(client: Client, hear: (message: string) => void): Awaitable<unknown>;
  /**
   * Resolves once `hear` has had every message published before this call. A round trip on the subscribed connection
   * often proves that. Without `ping`, each process in use publishes five messages a second, and waits to hear them.
   */
  ping?(client: Client): Awaitable<unknown>;
  /** Whether an error means that the server refused the credentials. The store then says so, and tries again less often. */
  isLoginRefusal?(error: unknown): boolean;
  /** How many bytes of answers the client has received. With it, a long answer that is still arriving does not time out. */
  bytesRead?(client: Client): number;
}

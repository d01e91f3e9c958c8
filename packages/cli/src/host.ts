import type { Readable, Writable } from 'node:stream';

export type MaybeTerminal<Stream> = Stream & { readonly isTTY?: boolean; readonly rows?: number };

/** All that the command takes from its process. */
export interface Host {
  readonly stdin: MaybeTerminal<Readable>;
  readonly stdout: MaybeTerminal<Writable>;
  readonly stderr: MaybeTerminal<Writable>;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly cwd: string;
  readonly version: string;
  /** Rejects with the first error that nothing in the process caught. */
  readonly crash: Promise<never>;
}

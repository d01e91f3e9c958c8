import type { Receiver } from '@tierfall/core';
import type { Connection, Server } from '../connection/connection.ts';
import type { Script } from './script.ts';

/** One call of a script. */
interface ScriptCall {
  readonly script: Script;
  readonly keys: string[];
  readonly args: (string | Buffer)[];
  readonly server: Server;
  /** The extra milliseconds that a large request gets. */
  readonly allowance: number;
}

/** Calls scripts by their hash, and sends the text to a server that lacks one. */
export class ScriptRunner {
  /** Counts the calls that had to be sent again with their text. */
  repeats = 0;
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  run<Reply>({ script, keys, args, server, allowance }: ScriptCall, receiver: Receiver<Reply>): void {
    const command = [script.sha, String(keys.length), ...keys, ...args];
    const reject = (error: Error): void => {
      if (error.message.startsWith('NOSCRIPT')) {
        this.repeats++;
        this.#connection.relay('eval', command.with(0, script.text), server, allowance, receiver);
      } else receiver.reject(error);
    };
    this.#connection.relay('evalsha', command, server, allowance, { resolve: receiver.resolve, reject });
  }
}

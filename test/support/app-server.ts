import { once } from 'node:events';
import { freePort } from './ports.ts';
import { Server } from './server.ts';

/** A Node.js program that serves HTTP on the port in PORT. */
export class AppServer extends Server {
  readonly url = `http://${this.address}`;
  readonly #args: string[];
  readonly #env: Record<string, string>;

  private constructor(port: number, args: string[], env: Record<string, string>) {
    super(port);
    this.#args = args;
    this.#env = env;
  }

  static async start(args: string[], env: Record<string, string>): Promise<AppServer> {
    return new AppServer(await freePort(), args, env).start();
  }

  protected command(): { program: string; args: string[]; env: Record<string, string> } {
    return { program: process.execPath, args: this.#args, env: { ...this.#env, PORT: `${this.port}` } };
  }

  /** Sends SIGTERM, and resolves when the program has ended by itself. */
  async terminate(): Promise<void> {
    if (this.child?.kill('SIGTERM')) await once(this.child, 'exit');
  }
}

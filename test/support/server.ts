import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isListening } from './ports.ts';
import { until } from './until.ts';

const open = new Set<Server>();
process.once('exit', () => {
  for (const server of open) server.closeNow();
});

/** A throwaway server on loopback, with a folder of its own. It never outlives this process. */
export abstract class Server {
  readonly port: number;
  readonly address: string;
  readonly folder = mkdtempSync(join(tmpdir(), 'tierfall-'));
  /** The end of what it has printed. */
  output = '';
  protected child: ChildProcess | undefined;

  constructor(port: number) {
    this.port = port;
    this.address = `127.0.0.1:${port}`;
    open.add(this);
  }

  /** Its port, or the path of its Unix socket if it has no other. */
  protected get place(): number | string {
    return this.port;
  }

  /** The signal that ends it at once. */
  protected get killSignal(): NodeJS.Signals {
    return 'SIGKILL';
  }

  protected abstract command(): {
    program: string;
    args: string[];
    env?: Record<string, string>;
    uid?: number | undefined;
  };

  /** Starts the server, for the first time or after `kill`. */
  async start(): Promise<this> {
    if (process.env.TESTS_MAY_START_SERVERS === 'no')
      throw new Error('a unit test needs no server: name this one *.server.test.ts');
    const { program, args, env, uid } = this.command();
    const child = spawn(program, args, { cwd: this.folder, uid, gid: uid, env: { ...process.env, ...env } });
    this.child = child;
    this.output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => {
        this.output = `${this.output}${text}`.slice(-2000);
      });
    }
    await once(child, 'spawn');
    await until(() => child.exitCode !== null || isListening(this.place));
    if (child.exitCode !== null) throw new Error(`${program} did not start:\n${this.output}`);
    return this;
  }

  /** Its sockets stay open, and nothing answers on them. */
  freeze(): void {
    this.child?.kill('SIGSTOP');
  }

  thaw(): void {
    this.child?.kill('SIGCONT');
  }

  async kill(): Promise<void> {
    if (this.child?.kill(this.killSignal)) await once(this.child, 'exit');
  }

  async close(): Promise<void> {
    await this.kill();
    this.closeNow();
  }

  closeNow(): void {
    this.child?.kill(this.killSignal);
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
    open.delete(this);
  }
}

// For tests: runs the command in this process.
import { PassThrough, Readable, Writable } from 'node:stream';
import type { Host } from './host.ts';
import { run } from './run.ts';

interface Setting extends Partial<Host> {
  readonly input?: string | Buffer;
  /** Makes all three streams terminals. */
  readonly terminal?: boolean;
}

interface Ran {
  readonly code: number;
  readonly stdout: string;
  readonly stderr: string;
}

export async function tierfall(args: string[], { input, terminal, ...host }: Setting = {}): Promise<Ran> {
  const written = { stdout: '', stderr: '' };
  const asTerminal = <T extends object>(stream: T): T => Object.assign(stream, { isTTY: terminal });
  const sink = (name: keyof typeof written): Writable =>
    new Writable({
      write(chunk, _encoding, done) {
        written[name] += chunk;
        done();
      },
    });
  const code = await run(args, {
    stdin: asTerminal(input === undefined ? new PassThrough() : Readable.from([Buffer.from(input)])),
    stdout: asTerminal(sink('stdout')),
    stderr: asTerminal(sink('stderr')),
    env: {},
    cwd: process.cwd(),
    version: '1.2.3',
    crash: new Promise(() => {}),
    ...host,
  });
  return { code, ...written };
}

/** The arguments for tiers that are named as `layeredCache` names them. */
export function tiersOn(...servers: { url: string }[]): string[] {
  return servers.flatMap(({ url }, index) => ['--tier', `${['primary', 'standby'][index]}=${url}`]);
}

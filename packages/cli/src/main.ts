import { Console } from 'node:console';
import { run } from './run.ts';

/** Runs the command as this process, and ends the process. */
export async function main(version: string): Promise<never> {
  const { argv, stdin, stdout, stderr, env } = process;
  // What the application's module logs must not end up in the result.
  globalThis.console = new Console(stderr);
  // Left to Node.js, a stray error of that module would print all its fields and exit with the code of a miss.
  const crash = new Promise<never>((_resolve, reject) => process.on('uncaughtException', reject));
  crash.catch(() => {});

  const code = await run(argv.slice(2), { stdin, stdout, stderr, env, cwd: process.cwd(), version, crash });
  // The output is flushed by now, and that module may hold the process open for ever.
  process.exit(code);
}

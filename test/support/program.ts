import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';

/** Loads a package as a user's program does. The name `tierfall` gives the built package. */
// biome-ignore lint/suspicious/noExplicitAny: each test loads packages of its own
type Require = (name: string) => any;

/**
 * Runs a function in a Node.js process of its own, which must exit by itself. The function travels as text, so it
 * sees only its arguments. Its input and its result travel as JSON.
 */
export async function runProgram<Input, Result>(
  program: (require: Require, input: Input) => Result,
  input?: Input,
  flags: string[] = [],
  timeout = 25_000,
): Promise<Awaited<Result>> {
  const main = `(async () => (${program})(require, ${JSON.stringify(input)}))()
    .then((result) => console.log(JSON.stringify({ result })))`;
  // A compiler thread that is at work keeps megabytes alive through a `gc()`.
  const exact = ['--expose-gc', '--no-concurrent-recompilation'];
  const { stdout } = await promisify(execFile)(process.execPath, [...exact, ...flags, '--eval', main], {
    cwd: join(import.meta.dirname, '..'),
    timeout,
  });
  return JSON.parse(stdout).result;
}

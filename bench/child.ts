import { type ChildProcess, fork } from 'node:child_process';

/** Starts one of the benchmark's programs. It gets the assignment as JSON in its first argument. */
export function startChild(file: string, assignment: object, flags: string[] = []): ChildProcess {
  return fork(new URL(file, import.meta.url), [JSON.stringify(assignment)], {
    execArgv: [...process.execArgv, '--expose-gc', ...flags],
  });
}

/** Resolves to the child's next message. */
export function ask<Reply>(child: ChildProcess, message?: number | string | object): Promise<Reply> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new Error('a process of the benchmark failed'));
    child.once('exit', fail).once('message', (reply) => {
      child.off('exit', fail);
      resolve(reply as Reply);
    });
    if (message !== undefined) child.send(message);
  });
}

/** The child's side: says that it is ready, and then answers each message. */
export function serve<Message>(answer: (message: Message) => unknown): void {
  process.on('message', async (message) => process.send?.((await answer(message as Message)) ?? 'done'));
  process.on('disconnect', () => process.exit());
  process.send?.('ready');
}

export function assignment<Assignment>(): Assignment {
  return JSON.parse(process.argv[2] as string);
}

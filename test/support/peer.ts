import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import type { MultiCacheAdapter } from '@tierfall/multicache';
import type { Layout } from './layered.ts';

/** What a task may keep in the peer for a later one. */
// biome-ignore lint/suspicious/noExplicitAny: each test keeps things of its own
type Notes = Record<string, any>;

/** Another process with a cache of its own. */
export class Peer {
  readonly #child: ChildProcess;
  #tasks = 0;

  private constructor(layout: Layout) {
    this.#child = fork(new URL('./dist/peer-main.mjs', import.meta.url), [JSON.stringify(layout)], {
      execArgv: ['--expose-gc'],
      serialization: 'advanced',
    });
  }

  static async start(layout: Layout): Promise<Peer> {
    const peer = new Peer(layout);
    await peer.run((cache) => cache.get('ready'));
    return peer;
  }

  /** Runs a function in the peer. It travels as text, so it sees only its arguments. */
  run<Input, Result>(
    task: (cache: MultiCacheAdapter, input: Input, notes: Notes) => Result,
    input?: Input,
  ): Promise<Awaited<Result>> {
    const id = this.#tasks++;
    return new Promise((resolve, reject) => {
      const onReply = (reply: { id: number; result: Awaited<Result>; error?: Error }): void => {
        if (reply.id !== id) return;
        this.#child.off('message', onReply);
        if (reply.error) reject(reply.error);
        else resolve(reply.result);
      };
      this.#child.on('message', onReply).send({ id, task: String(task), input });
    });
  }

  /** Stops the process, as a serverless platform does between requests. */
  pause(): void {
    this.#child.kill('SIGSTOP');
  }

  resume(): void {
    this.#child.kill('SIGCONT');
  }

  /** SIGKILL: the peer gets no chance to tidy up. */
  async close(): Promise<void> {
    if (this.#child.kill('SIGKILL')) await once(this.#child, 'exit');
  }
}

import { CacheError, MultiCacheError, type MultiCacheWarning, type TierFailure } from '@tierfall/core';
import type { Host } from '../host.ts';
import { escapeControls } from './escapes.ts';
import type { Outcome } from './outcome.ts';
import { Outlet } from './outlet.ts';
import { withoutPasswords } from './secrets.ts';

interface Problem {
  readonly code: string;
  readonly message: string;
}

type TierProblem = Problem & { readonly tier: string };

/** Results go to standard output, and all else to standard error. As JSON, a run is one object. */
export class Output {
  readonly stdout: Outlet;
  readonly stderr: Outlet;
  readonly isJSON: boolean;
  /** One for each tier and code, however many calls met it. */
  readonly #warnings = new Map<string, TierProblem>();

  constructor(host: Host, isJSON: boolean) {
    this.stdout = new Outlet(host.stdout);
    this.stderr = new Outlet(host.stderr);
    this.isJSON = isJSON;
  }

  /** Keeps a warning, to print it with the result. */
  warn({ failures }: Pick<MultiCacheWarning, 'failures'>): void {
    for (const problem of failures.map(describeFailure)) {
      this.#warnings.set(`${problem.code} ${problem.tier}`, problem);
    }
  }

  /** Writes to standard error. If that fails, there is nowhere left to say so. */
  tell(text: string): Promise<void> {
    return this.stderr.write(text).catch(() => {});
  }

  async result({ data, text, note }: Outcome): Promise<void> {
    const warnings = [...this.#warnings.values()];
    if (this.isJSON) return this.#finish({ ...data, warnings }, []);
    if (text !== undefined) await this.stdout.write(`${text}\n`);
    const messages = warnings.map(showWarning);
    await this.#finish(undefined, note ? [...messages, note] : messages);
  }

  async error(error: Error): Promise<void> {
    const problem = describe(error);
    if (!this.isJSON || this.stdout.isAbandoned) return this.#finish(undefined, [problem.message]);
    const failures = error instanceof MultiCacheError ? error.failures.map(describeFailure) : undefined;
    await this.#finish({ error: { ...problem, failures } }, []).catch(() => {});
  }

  /** Writes to standard error even with nothing to say, which flushes what others have logged there. */
  async #finish(json: object | undefined, messages: string[]): Promise<void> {
    if (json) await this.stdout.write(`${escapeControls(JSON.stringify(json))}\n`);
    await this.tell(messages.map((message) => `tierfall: ${escapeControls(message)}\n`).join(''));
  }
}

export function describe(error: Error): Problem {
  return {
    code: error instanceof CacheError ? error.code : 'FAILED',
    message: withoutPasswords(error.message),
  };
}

export function showWarning({ tier, message }: TierProblem): string {
  return `warning: ${tier}: ${message}`;
}

export function describeFailure({ tier, error }: TierFailure): TierProblem {
  return { tier, ...describe(error) };
}

import { CacheError } from '@tierfall/core';

export const EXIT = { done: 0, miss: 1, usage: 2, failure: 3, partial: 4 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** The command line is wrong. */
export class UsageError extends CacheError {
  override name = 'UsageError';
  constructor(message: string) {
    super('INVALID_USAGE', message);
  }
}

/** In the library too, the code of every caller's mistake starts with INVALID. */
export function exitCodeOf(error: Error): ExitCode {
  return error instanceof CacheError && error.code.startsWith('INVALID_') ? EXIT.usage : EXIT.failure;
}

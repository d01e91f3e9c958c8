import { constants } from 'node:os';
import { CacheError } from '@tierfall/core';

/**
 * Names a failure with a word that is safe to send away: one of our codes, one of the system's, or `OTHER`.
 * Any other part of a third-party tier's or a loader's error may quote a key, a value or a password.
 */
export function causeOf(error: unknown): string {
  if (error instanceof CacheError) return error.code;
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === 'string' && Object.hasOwn(constants.errno, code) ? code : 'OTHER';
}

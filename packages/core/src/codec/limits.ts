import { InvalidValueError } from '../api/errors.ts';

export const DEFAULT_MAX_BYTES = 32 * 1024 * 1024;

export const MAX_DEPTH = 1000;

/** Stops a small graph of shared references that would spell out to gigabytes, where no size is known. */
export const MAX_PARTS = 2 ** 24;

/** A value is over a limit on its size. Another tier, with another codec, may still have room for it. */
export class OversizeError extends InvalidValueError {}

/** `bytes` is left out when encoding stopped at the limit. */
export function oversize(maxBytes: number, bytes?: number): OversizeError {
  const size = bytes === undefined ? 'too many' : bytes;
  return new OversizeError(
    `value takes ${size} bytes, and the limit is ${maxBytes}: store less, or raise maxValueBytes (in memory, maxBytes too)`,
  );
}

import { TierError } from '../api/errors.ts';

/** What a clear has left to do, on the servers of a store that it could not reach. */
export interface RestOfClear {
  /** Whether the id may lie on a server that the clear did not reach. */
  covers(id: string): boolean;
  /** Whether those servers are all still down. Another clear would then only empty the other servers again. */
  isBlocked(): boolean;
}

const rests = new WeakMap<object, RestOfClear>();

/** The error with which such a clear rejects. It is a copy, as a server's error is shared by all calls that meet it. */
export function unfinishedClear(cause: unknown, rest: RestOfClear): unknown {
  if (!(cause instanceof TierError)) return cause;
  const error = new TierError(cause.code, cause.message);
  rests.set(error, rest);
  return error;
}

/** Nothing unless the error is that of an unfinished clear. */
export function restOfClear(error: unknown): RestOfClear | undefined {
  return rests.get(error as object);
}

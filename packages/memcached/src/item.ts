// tfm <generation>[ <lease token> <lease end>]\n[<entry in its stored form>]
// docs/memcached.md is the reference.

const FIRST_LINE = /^tfm (\S+)(?: (\S+) (\d+))?$/;
const NEWLINE = 0x0a;
/** Memcached reads a larger exptime as a date, by its own clock and only up to 2038. */
const LONGEST_EXPTIME = 30 * 86_400;
/** The server's clock moves in whole seconds, and a late tick moves it by two. */
const EXPTIME_MARGIN = 2;

interface Lease {
  readonly token: string;
  /** Until when it keeps others waiting. */
  readonly until: number;
}

/** What Memcached holds for an id. The lease lies with the entry, so whatever replaces the entry voids it. */
export interface Item {
  readonly stored?: Buffer | undefined;
  readonly lease?: Lease | undefined;
}

export const EMPTY: Item = {};

export function formatItem({ stored, lease }: Item, generation: string): Buffer {
  const line = Buffer.from(
    lease ? `tfm ${generation} ${lease.token} ${lease.until}\n` : `tfm ${generation}\n`,
  );
  return stored ? Buffer.concat([line, stored]) : line;
}

/** A placeholder is empty, and so is an item from before a clear. Foreign bytes are no item. */
export function parseItem(bytes: Buffer, currentGeneration: string | undefined): Item | undefined {
  if (bytes.length === 0) return EMPTY;
  const end = bytes.indexOf(NEWLINE);
  const [, generation, token, until] = FIRST_LINE.exec(bytes.toString('latin1', 0, end)) ?? [];
  if (generation === undefined) return undefined;
  if (generation !== currentGeneration) return EMPTY;
  return {
    stored: end + 1 < bytes.length ? bytes.subarray(end + 1) : undefined,
    lease: token === undefined ? undefined : { token, until: Number(until) },
  };
}

/** An entry's header decides when it expires. The exptime only frees its memory, and never too early. */
export function exptimeFor(keepUntil: number): number {
  const seconds = Math.ceil(Math.max(0, keepUntil - Date.now()) / 1000) + EXPTIME_MARGIN;
  return seconds > LONGEST_EXPTIME ? 0 : seconds;
}

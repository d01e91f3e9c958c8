// tfm <generation>[ <lease token> <lease end>]\n[<entry in its stored form>]
// docs/stored-form.md is the reference.

const FIRST_LINE = /^tfm (\S+)(?: (\S+) (\d+))?$/;
const NEWLINE = 0x0a;

export interface StoredLease {
  readonly token: string;
  /** Until when it keeps others waiting. */
  readonly until: number;
}

/** What a store over compare-and-swap holds for an id. The lease lies with the entry, so whatever replaces the entry voids it. */
export interface Item {
  readonly stored?: Buffer | undefined;
  readonly lease?: StoredLease | undefined;
}

export const EMPTY: Item = {};

export function formatItem({ stored, lease }: Item, generation: string): Buffer {
  const line = Buffer.from(
    lease ? `tfm ${generation} ${lease.token} ${lease.until}\n` : `tfm ${generation}\n`,
  );
  return stored ? Buffer.concat([line, stored]) : line;
}

/** Gives `EMPTY` for a placeholder (zero bytes) or an item from before a clear, and nothing for foreign bytes. */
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

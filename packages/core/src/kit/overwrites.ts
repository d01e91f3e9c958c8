/** A set or a delete that waits for its turn. */
export interface Overwrite {
  /** Sessions are different writers, as each may have a transaction of its own. */
  readonly writer: object;
  readonly isDelete: boolean;
  start(): Promise<unknown>;
  resolve(outcome: Promise<unknown>): void;
}

/** Sends a key's writes one at a time. A superseded write is skipped, and gets the outcome of the next one sent. */
export async function makeLastWrites(writes: Overwrite[]): Promise<void> {
  const needed = neededOf(writes);
  let answered = 0;
  for (const [index, write] of writes.entries()) {
    if (!needed.has(write)) continue;
    const outcome = write.start();
    while (answered <= index) writes[answered++]?.resolve(outcome);
    await outcome.catch(() => {});
  }
}

/** Of one writer's consecutive writes, keeps the last one, and the last delete in case a later set is refused. */
function neededOf(writes: Overwrite[]): Set<Overwrite> {
  const needed = new Set<Overwrite>();
  let later: Overwrite | undefined;
  for (const write of writes.toReversed()) {
    if (write.writer === later?.writer && (later.isDelete || !write.isDelete)) continue;
    needed.add(write);
    later = write;
  }
  return needed;
}

/** A set or a delete that waits for its turn. */
export interface Overwrite {
  /** Sessions are different writers, as each may have a transaction of its own. */
  readonly writer: object;
  readonly isDelete: boolean;
  start(): Promise<unknown>;
  resolve(outcome: Promise<unknown>): void;
}

/** Makes those of one key's writes that count, one at a time. Each of the others ends as the next one that is made. */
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

/** Of one writer's writes in a row: the last, and the last delete, which must not fail with a set that is refused. */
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

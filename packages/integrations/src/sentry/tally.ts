const MAX_KEYS = 10;

/** The failures that no event has reported yet. */
export class Tally {
  readonly since = new Date();
  readonly operations: Record<string, number> = {};
  readonly causes: Record<string, number> = {};
  /** The first few, as a sample. */
  readonly keys = new Set<string>();
  count = 0;

  add(operation: string, cause: string, key: string | undefined): void {
    this.count++;
    this.operations[operation] = (this.operations[operation] ?? 0) + 1;
    this.causes[cause] = (this.causes[cause] ?? 0) + 1;
    if (key !== undefined && this.keys.size < MAX_KEYS) this.keys.add(key);
  }
}

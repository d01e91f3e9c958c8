const MAX_KEYS = 10;

/** One tier's failure in one warning. */
export interface Failure {
  readonly operation: string;
  readonly cause: string;
  readonly key: string | undefined;
  readonly namespace: string | undefined;
}

/** The failures that no event has reported yet. */
export class Tally {
  readonly operations: Record<string, number> = {};
  readonly causes: Record<string, number> = {};
  readonly namespaces = new Map<string, number>();
  /** The first few, as a sample. */
  readonly keys = new Set<string>();
  count = 0;
  /** When the first of them came. */
  since = new Date();

  add({ operation, cause, key, namespace }: Failure): this {
    if (this.count++ === 0) this.since = new Date();
    this.operations[operation] = (this.operations[operation] ?? 0) + 1;
    this.causes[cause] = (this.causes[cause] ?? 0) + 1;
    if (namespace !== undefined) this.namespaces.set(namespace, (this.namespaces.get(namespace) ?? 0) + 1);
    if (key !== undefined && this.keys.size < MAX_KEYS) this.keys.add(key);
    return this;
  }
}

const [MAX_LABELS, MAX_LENGTH] = [100, 100];

/** Stands for each namespace beyond the first hundred. */
export const OTHER_NAMESPACES = '(other)';

/** Names namespaces for a system that pays for each distinct value. */
export class NamespaceLabels {
  readonly #given = new Set<string>();

  /** The names, joined by slashes. Nothing for the keys that are in no namespace. */
  of(names: readonly string[]): string | undefined {
    if (names.length === 0) return undefined;
    const label = names.join('/').slice(0, MAX_LENGTH);
    if (this.#given.size < MAX_LABELS) this.#given.add(label);
    return this.#given.has(label) ? label : OTHER_NAMESPACES;
  }
}

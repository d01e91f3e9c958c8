const RENEWED_AFTER = 512;

/**
 * A Map for work that is under way, whose keys come and go all the time.
 *
 * V8 rebuilds a Map's table after a few deletions, and the old table points to the new one. Once one table has been moved
 * to the old generation, that chain keeps all later ones alive until a full collection, with all that they ever held. That
 * would take a fifth of the time of a miss. Going over to a new Map now and then cuts the chain.
 */
export class BusyMap<Key, Value> {
  #map = new Map<Key, Value>();
  #deletions = 0;

  get size(): number {
    return this.#map.size;
  }

  get(key: Key): Value | undefined {
    return this.#map.size === 0 ? undefined : this.#map.get(key);
  }

  has(key: Key): boolean {
    return this.#map.size > 0 && this.#map.has(key);
  }

  set(key: Key, value: Value): void {
    this.#map.set(key, value);
  }

  delete(key: Key): void {
    if (!this.#map.delete(key) || ++this.#deletions < RENEWED_AFTER + 8 * this.#map.size) return;
    this.#map = new Map(this.#map);
    this.#deletions = 0;
  }

  keys(): Key[] {
    return [...this.#map.keys()];
  }

  values(): Value[] {
    return [...this.#map.values()];
  }
}

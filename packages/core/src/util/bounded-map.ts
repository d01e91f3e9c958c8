/** A Map of hints that can be learned again. When it is full, it forgets them all to take the next. */
export class BoundedMap<Key, Value> extends Map<Key, Value> {
  readonly #limit: number;

  constructor(limit: number) {
    super();
    this.#limit = limit;
  }

  override set(key: Key, value: Value): this {
    if (this.size >= this.#limit) this.clear();
    return super.set(key, value);
  }
}

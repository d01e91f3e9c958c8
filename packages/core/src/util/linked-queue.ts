/** Where an item stands in a queue. */
export interface Place<T> {
  readonly item: T;
  before: Place<T> | undefined;
  after: Place<T> | undefined;
  queue: LinkedQueue<T> | undefined;
}

/** Items in the order of their arrival, any of which may leave. A Set would be rebuilt each time it runs empty. */
export class LinkedQueue<T> {
  #first: Place<T> | undefined;
  #last: Place<T> | undefined;

  get first(): T | undefined {
    return this.#first?.item;
  }

  get hasSeveral(): boolean {
    return this.#first !== this.#last;
  }

  add(item: T): Place<T> {
    const place: Place<T> = { item, before: this.#last, after: undefined, queue: this };
    if (this.#last) this.#last.after = place;
    else this.#first = place;
    this.#last = place;
    return place;
  }

  /** Returns false if the item has left already. */
  remove(place: Place<T>): boolean {
    if (place.queue !== this) return false;
    const { before, after } = place;
    if (before) before.after = after;
    else this.#first = after;
    if (after) after.before = before;
    else this.#last = before;
    place.before = place.after = place.queue = undefined;
    return true;
  }

  shift(): T | undefined {
    const place = this.#first;
    if (place) this.remove(place);
    return place?.item;
  }

  items(): T[] {
    const items: T[] = [];
    for (let place = this.#first; place; place = place.after) items.push(place.item);
    return items;
  }

  /** Empties the queue, and returns what stood in it. */
  takeAll(): T[] {
    const items: T[] = [];
    while (this.#first) items.push(this.shift() as T);
    return items;
  }
}

import type { Weight } from './weigh.ts';

/** Under this, the tier's own structures outweigh its entries, and only encoded bytes are worth counting. */
const LEAST_HEAP_BYTES = 64 * 1024;

/** A list of field names, which is paid for once however many entries use it. */
interface Shape {
  readonly names: string;
  readonly bytes: number;
  users: number;
}

/** What one entry takes of the room. */
export interface Occupant {
  /** Its key and payload, as a server would hold them. */
  readonly encodedBytes: number;
  heapBytes: number;
  shapes: Shape[] | undefined;
}

/** Counts what the entries take, both as encoded and in the heap. `maxBytes` bounds each of the two. */
export class Room {
  readonly maxHeapBytes: number;
  readonly #maxBytes: number;
  readonly #shapes = new Map<string, Shape>();
  #encodedBytes = 0;
  #heapBytes = 0;

  constructor(maxBytes: number) {
    this.#maxBytes = maxBytes;
    this.maxHeapBytes = Math.max(maxBytes, LEAST_HEAP_BYTES);
  }

  get isOverfull(): boolean {
    return this.#encodedBytes > this.#maxBytes || this.#heapBytes > this.maxHeapBytes;
  }

  add(occupant: Occupant): void {
    this.#encodedBytes += occupant.encodedBytes;
    this.#heapBytes += occupant.heapBytes;
  }

  /** Counts an occupant at a new weight. Returns false, and changes nothing, if that alone would not fit. */
  reweigh(occupant: Occupant, { bytes, shapes }: Weight): boolean {
    // The occupant's list of its shapes.
    const heapBytes = Math.ceil(bytes) + (shapes.size > 0 ? 48 + 8 * shapes.size : 0);
    let alone = heapBytes;
    for (const shapeBytes of shapes.values()) alone += shapeBytes;
    if (alone > this.maxHeapBytes) return false;

    this.remove(occupant);
    occupant.heapBytes = heapBytes;
    // Unlike `push`, `map` leaves no room to grow.
    occupant.shapes =
      shapes.size > 0 ? [...shapes].map(([names, size]) => this.#use(names, size)) : undefined;
    this.add(occupant);
    return true;
  }

  remove({ encodedBytes, heapBytes, shapes }: Occupant): void {
    this.#encodedBytes -= encodedBytes;
    this.#heapBytes -= heapBytes;
    for (const shape of shapes ?? []) {
      if (--shape.users > 0) continue;
      this.#shapes.delete(shape.names);
      this.#heapBytes -= shape.bytes;
    }
  }

  #use(names: string, bytes: number): Shape {
    let shape = this.#shapes.get(names);
    if (shape === undefined) {
      shape = { names, bytes, users: 0 };
      this.#shapes.set(names, shape);
      this.#heapBytes += bytes;
    }
    shape.users++;
    return shape;
  }
}

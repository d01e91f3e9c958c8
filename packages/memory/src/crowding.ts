// V8 shares a hidden class among objects with the same field names, until one class has 1,536 successors. That
// happens when names are data, as in { [userId]: count }. From then on, each object with a new name gets classes
// of its own, which take several times its size. V8's count is the whole process's, and so is this one.
import { hashOf } from './hash.ts';

/** Below V8's 1,536, to leave some for the application's own objects. */
const MAX_NAMES = 1200;
const BITS = 2 ** 15;

/** Which names were met, by their hash. `JSON.parse` starts from another class for each number of fields. */
const metByFieldCount = new Map<number, { count: number; readonly bits: Uint8Array }>();

/** Whether objects with these field names can be trusted to share their hidden classes. */
export function sharesClasses(names: string[]): boolean {
  const met = metByFieldCount.get(names.length) ?? { count: 0, bits: new Uint8Array(BITS / 8) };
  metByFieldCount.set(names.length, met);
  return names.every((name) => {
    const hash = hashOf(name) % BITS;
    const [at, bit] = [hash >> 3, 1 << (hash & 7)];
    const byte = met.bits[at] as number;
    if (byte & bit) return true;
    if (met.count >= MAX_NAMES) return false;
    met.count++;
    met.bits[at] = byte | bit;
    return true;
  });
}

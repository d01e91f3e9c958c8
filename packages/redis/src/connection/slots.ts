import slotOf from 'cluster-key-slot';

export { slotOf };

export const SLOTS = 16_384;

/** The slots that keys with this prefix can lie in. A hash tag in the prefix leaves just one. */
export function slotsOf(prefix: string): number[] {
  return /^[^{]*\{[^}]+\}/.test(prefix) ? [slotOf(prefix)] : [...Array(SLOTS).keys()];
}

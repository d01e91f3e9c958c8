// How names, numbers and times are written for a person.
import { escapeControls } from './escapes.ts';

const NESTS = ' > ';
const UNITS: [name: string, ms: number][] = [
  ['d', 86_400_000],
  ['h', 3_600_000],
  ['m', 60_000],
  ['s', 1000],
];

/** A name as it is, or as a JSON string where it could be misread. */
export function showName(name: string): string {
  return /^[\w.:@/-]+$/.test(name) ? name : escapeControls(JSON.stringify(name));
}

export function showNamespace(names: readonly string[]): string {
  return names.map(showName).join(NESTS) || '(none)';
}

/** For the middle of a sentence. */
export function placeOf(names: readonly string[]): string {
  return names.length === 0 ? 'the whole cache' : `the namespace ${showNamespace(names)}`;
}

/** Such as `850 ms`, `4.2s` or `9m 58s`. */
export function showTime(ms: number): string {
  if (ms === Infinity) return 'forever';
  if (ms < 1000) return `${Number(ms.toFixed(ms < 10 ? 1 : 0))} ms`;
  if (ms < 60_000) return `${Number((ms / 1000).toFixed(1))}s`;
  const at = UNITS.findIndex(([, size]) => ms >= size);
  const [[large, largeMs], [small, smallMs]] = UNITS.slice(at) as [[string, number], [string, number]];
  const rest = Math.floor((ms % largeMs) / smallMs);
  return `${Math.floor(ms / largeMs)}${large}${rest > 0 ? ` ${rest}${small}` : ''}`;
}

const COMPACT = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 });

/** Such as `7`, `950` or `12.4K`. */
export function showCount(count: number): string {
  return count < 999.5 ? String(Math.round(count)) : COMPACT.format(count);
}

export function counted(count: number, one: string, many: string): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** JSON has no Infinity. */
export function jsonTime(ms: number | undefined): number | 'forever' | null {
  return ms === Infinity ? 'forever' : (ms ?? null);
}

/** For a command that has found nothing in the namespace. Its name may have been pasted from `showNamespace`. */
export function whereElse(namespace: readonly string[] = []): string {
  return namespace.some((name) => name.includes(NESTS))
    ? 'for a nested namespace, repeat --namespace with each of its names'
    : '"tierfall namespaces" shows where the keys are';
}

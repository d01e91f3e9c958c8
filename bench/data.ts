import { deepStrictEqual } from 'node:assert';

export interface User {
  readonly id: number;
  readonly [field: string]: unknown;
}

/** A nested object of about 300 bytes as JSON. With `bytes`, orders are added until it has about that many. */
export function userOf(id: number, bytes = 0): User {
  const user = {
    id,
    name: `User number ${id}`,
    email: `user${id}@example.com`,
    active: true,
    roles: ['reader', 'writer', 'reviewer'],
    address: { street: `${id} Long Street`, city: 'Springfield', zip: '12345', country: 'US' },
    settings: { theme: 'dark', language: 'en', alerts: { email: true, push: false } },
    score: id + 0.5,
  };
  const order = (number: number): object => ({ number, item: `Item ${number} of the catalogue`, paid: true });
  const orders = Array.from({ length: bytes / JSON.stringify(order(1000)).length }, (_, index) =>
    order(index),
  );
  // Parsed, as from a database, so that no two users share a part.
  return JSON.parse(JSON.stringify(bytes > 0 ? { ...user, orders } : user));
}

/** The same object as a database row, with two dates. */
export function rowOf(id: number): User {
  const createdAt = new Date(Date.UTC(2024, 0, 1) + 1_234_567 * id);
  // After a spread, each row would have a hidden class of its own. A driver's rows share one.
  return Object.assign(userOf(id), { createdAt, updatedAt: new Date(createdAt.getTime() + 987_654_321) });
}

/** The peers turn dates into strings, so theirs are compared as JSON. */
export function checkEqual(actual: unknown, expected: User, keepsDates: boolean | undefined): void {
  const [one, other] = [actual, expected].map((row) => (keepsDates ? row : JSON.parse(JSON.stringify(row))));
  deepStrictEqual(one, other);
}

export function keyOf(id: number): string {
  return `user:${id}`;
}

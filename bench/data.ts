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

export function keyOf(id: number): string {
  return `user:${id}`;
}

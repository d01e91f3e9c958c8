/** Like `Promise.all`, but it rejects only once all have ended, so that no part of a call outlives it. */
export async function all<T>(parts: Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(parts);
  return Promise.all(parts);
}

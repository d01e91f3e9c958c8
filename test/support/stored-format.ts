// For the tests that hold the code to test/release/stored-format.json.
import { afterEach, beforeEach, expect, vi } from 'vitest';
import type { RedisServer } from './redis.ts';
import { until } from './until.ts';

/** What a server holds under each key: a text, or a header and then bytes in base64. */
export type Contents = Record<string, string | string[]>;

/** What the writer's clock showed when the fixture's examples were written. */
export const WRITTEN_AT = 1_800_000_000_000;

/** Stops `Date` at `WRITTEN_AT` for each test of a file, so that times can be compared exactly. */
export function atTimeOfWriting(): void {
  beforeEach(() => void vi.useFakeTimers({ now: WRITTEN_AT, toFake: ['Date'] }));
  afterEach(() => void vi.useRealTimers());
}

export async function plant(server: RedisServer, contents: Contents): Promise<void> {
  for (const [key, held] of Object.entries(contents)) {
    const [text = '', base64 = ''] = [held].flat();
    await server.send('set', key, Buffer.concat([Buffer.from(text), Buffer.from(base64, 'base64')]));
  }
}

export async function dump(server: RedisServer): Promise<Contents> {
  const client = server.client();
  const contents: Contents = {};
  for (const key of await server.keys()) {
    const bytes = (await client.getBuffer(key)) as Buffer;
    const [header] = /^tf1 \S+ \S+ b.*\n/.exec(String(bytes)) ?? [];
    contents[key] = header ? [header, bytes.toString('base64', header.length)] : String(bytes);
  }
  client.disconnect();
  return contents;
}

/** Like `expect.poll(read).toEqual(expected)`, which would move the stopped clock on at each try. */
export async function expectSoon(read: () => unknown, expected: unknown): Promise<void> {
  await until(async () => {
    expect(await read()).toEqual(expected);
    return true;
  }, 10_000);
}

/** Waits until `read` gives the example, but for what `mask` leaves out of each text in either. */
export async function expectWritten(
  read: () => unknown,
  example: unknown,
  mask: (text: string) => string,
): Promise<void> {
  const shapeOf = (held: unknown): unknown =>
    JSON.parse(JSON.stringify(held), (_, part) => (typeof part === 'string' ? mask(part) : part));
  await expectSoon(async () => shapeOf(await read()), shapeOf(example));
}

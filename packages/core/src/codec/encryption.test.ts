import { inspect } from 'node:util';
import { expect, it } from 'vitest';
import { createCodec, defaultCodec } from './codec.ts';

const [OLD, NEW] = [Buffer.alloc(32, 0xfb), Buffer.alloc(32, 0x02)];
const VALUE = { card: 'four-two-four-two', at: new Date(0) };
const BAD_ENTRY = expect.objectContaining({ code: 'BAD_ENTRY' });

const withKeys = (...keys: (Uint8Array | string)[]) => createCodec({ encryption: { keys } });
const codec = withKeys(OLD);
const seal = () => codec.encode(VALUE, 'key') as Buffer;

it('a payload hides its value, and differs each time', () => {
  expect(seal().includes(VALUE.card)).toBe(false);
  expect(seal()).not.toEqual(seal());
});

it.each(['hex', 'base64', 'base64url'] as const)(
  'a key may be given as %s, with a newline after it',
  (form) => {
    expect(withKeys(`${OLD.toString(form)}\n`).decode(seal(), 'key')).toEqual(VALUE);
  },
);

it('after a rotation old entries open, and new ones need only the new key', () => {
  const rotated = withKeys(NEW, OLD);
  expect(rotated.decode(seal(), 'key')).toEqual(VALUE);
  expect(withKeys(NEW).decode(rotated.encode(VALUE, 'key'), 'key')).toEqual(VALUE);
});

it('an entry fails once its key has left the list', () => {
  expect(() => withKeys(NEW).decode(seal(), 'key')).toThrow('a key that is not in the list');
});

it('an entry fails if any one byte was changed, or it was cut short or lengthened', () => {
  const sealed = seal();
  for (const [at, byte] of sealed.entries()) {
    expect(() => codec.decode(sealed.with(at, byte ^ 1), 'key')).toThrow(BAD_ENTRY);
    expect(() => codec.decode(sealed.subarray(0, at), 'key')).toThrow(BAD_ENTRY);
  }
  expect(() => codec.decode(Buffer.concat([sealed, Buffer.of(0)]), 'key')).toThrow(BAD_ENTRY);
});

it('an entry that was moved to another key fails', () => {
  expect(() => codec.decode(seal(), 'other')).toThrow('moved from another key');
});

it('an entry that is not encrypted fails, whether text or compressed', () => {
  const compressed = createCodec({ compression: true }).encode('a'.repeat(2000), 'key');
  for (const payload of ['"text"', compressed]) {
    expect(() => codec.decode(payload, 'key')).toThrow('it is not encrypted');
  }
});

it('a codec without keys fails on an encrypted entry', () => {
  expect(() => defaultCodec.decode(seal(), 'key')).toThrow('it is encrypted');
});

it('a large value is compressed before it is encrypted', () => {
  const both = createCodec({ compression: true, encryption: { keys: [OLD] } });
  const payload = both.encode('a'.repeat(10_000), 'key');
  expect(payload.length).toBeLessThan(100);
  expect(both.decode(payload, 'key')).toBe('a'.repeat(10_000));
});

it('wiping the caller’s copy of a key does not change the codec', () => {
  const key = Buffer.from(OLD);
  const made = withKeys(key);
  key.fill(0);
  expect(made.decode(seal(), 'key')).toEqual(VALUE);
});

it.each(['correct horse battery staple 123', 'ab'.repeat(31), Buffer.alloc(16), undefined])(
  'a key that is not 32 bytes is refused by its position, and not shown (%#)',
  (key) => {
    const isRight = (error: unknown) =>
      /encryption\.keys\[1\] must be 32 bytes/.test(String(error)) && !/horse|abab/.test(inspect(error));
    expect(() => withKeys(OLD, key as string)).toThrow(expect.toSatisfy(isRight));
  },
);

it('encryption without keys is refused', () => {
  expect(() => createCodec({ encryption: {} as never })).toThrow('encryption has no keys');
  expect(() => withKeys()).toThrow('keys must be a non-empty array');
});

import { expect, it } from 'vitest';
import { createCodec, defaultCodec } from './codec.ts';

const codec = createCodec({ compression: true });
/** A value whose JSON takes this many bytes. */
const ofBytes = (bytes: number) => 'a'.repeat(bytes - 2);

it('a value of up to 1,024 bytes stays text, and a larger one shrinks', () => {
  expect(codec.encode(ofBytes(1024), 'key')).toBe(JSON.stringify(ofBytes(1024)));
  expect(codec.encode(ofBytes(1025), 'key').length).toBeLessThan(50);
});

it('a value that would not shrink stays text', () => {
  expect(createCodec({ compression: { above: 1 } }).encode('abc', 'key')).toBe('"abc"');
});

it('a compressed value comes back, also after compression is turned off', () => {
  const value = { at: new Date(0), text: 'é\ud800'.repeat(1000) };
  const payload = codec.encode(value, 'key');
  expect(payload).toBeInstanceOf(Uint8Array);
  expect(codec.decode(payload, 'key')).toEqual(value);
  expect(defaultCodec.decode(payload, 'key')).toEqual(value);
});

it('maxBytes bounds both what is written and what is expanded, to the byte', () => {
  const bounded = createCodec({ compression: { maxBytes: 5000 } });
  expect(bounded.decode(bounded.encode(ofBytes(5000), 'key'), 'key')).toBe(ofBytes(5000));
  expect(() => bounded.encode(ofBytes(5001), 'key')).toThrow('raise compression.maxBytes');
  expect(() => bounded.decode(codec.encode(ofBytes(5001), 'key'), 'key')).toThrow(
    'expands to over 5000 bytes',
  );
});

it('a small entry that would expand past 32 MiB fails on the default codec', () => {
  const generous = createCodec({ compression: { maxBytes: 2 ** 26 } });
  const payload = generous.encode(ofBytes(2 ** 25 + 1), 'key');
  expect(() => defaultCodec.decode(payload, 'key')).toThrow(`expands to over ${2 ** 25} bytes`);
});

it('a compressed payload that is cut short anywhere fails', () => {
  const payload = codec.encode(ofBytes(5000), 'key') as Buffer;
  for (let end = 0; end < payload.length; end++) {
    expect(() => codec.decode(payload.subarray(0, end), 'key')).toThrow('the entry cannot be read');
  }
});

it('a maxBytes above the largest Buffer still reads what it wrote', () => {
  const unbounded = createCodec({ compression: { maxBytes: Number.MAX_SAFE_INTEGER } });
  expect(unbounded.decode(unbounded.encode(ofBytes(5000), 'key'), 'key')).toBe(ofBytes(5000));
});

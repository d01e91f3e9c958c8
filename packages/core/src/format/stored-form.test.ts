import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseTTL } from '../api/duration.ts';
import { type Codec, createCodec, defaultCodec } from '../codec/codec.ts';
import { encodeValue, newEntry } from './entry.ts';
import { StoredEntry, toStoredForm } from './stored-form.ts';

const SEEDED = { seed: 7, numRuns: 300 };
const BAD_ENTRY = expect.objectContaining({ name: 'TierError', code: 'BAD_ENTRY' });
const ENCRYPTING = createCodec({ encryption: { keys: [Buffer.alloc(32)] } });
const CODECS = [defaultCodec, createCodec({ compression: { above: 1 } }), ENCRYPTING];

const aTime = fc.oneof(fc.nat(), fc.constantFrom(1_800_000_000_000, Infinity));
const aWord = fc.string({ unit: fc.constantFrom(...'a \n"é]'), maxLength: 4 });
const aValue = fc.tuple(fc.anything({ maxDepth: 1, withDate: true, withBigInt: true, withMap: true }), aWord);
const anEntry = (codecs: Codec[]) =>
  fc.record({
    encoded: fc
      .tuple(fc.constantFrom(...codecs), aValue)
      .map(([codec, value]) => encodeValue(codec, 'key', value)),
    ttl: fc.constant(1),
    expiresAt: aTime,
    stale: aTime,
    tokens: fc.option(fc.array(fc.tuple(aWord, aWord), { maxLength: 2 }), { nil: undefined }),
  });

/** The value, or nothing after a clean failure. */
function tryRead(bytes: Uint8Array, codec: Codec): unknown {
  let value: unknown;
  try {
    value = new StoredEntry(Buffer.from(bytes)).value('key', codec);
  } catch (error) {
    return void expect(error).toEqual(BAD_ENTRY);
  }
  expect(value).toBeDefined();
  return value;
}

it('any entry comes back with its times, its tokens and its value', () => {
  const property = fc.property(anEntry(CODECS), (entry) => {
    const { expiresAt, stale, tokens, encoded } = entry;
    const read = new StoredEntry(Buffer.from(toStoredForm(entry)));
    expect({ ...read }).toEqual({ expiresAt, stale, tokens });
    expect(read.value('key', encoded.codec)).toEqual(encoded.source);
  });
  fc.assert(property, SEEDED);
});

it('the longest TTL and stale window that are not for ever fit the header', () => {
  const longest = parseTTL('1000y', 'ttl');
  const entry = newEntry(encodeValue(defaultCodec, 'key', 1), longest, Infinity, longest);
  const read = new StoredEntry(Buffer.from(toStoredForm(entry)));
  expect(read).toMatchObject({ expiresAt: entry.expiresAt, stale: longest });
});

it('a binary payload does not hold on to the buffer that it was read from', () => {
  const { payload } = new StoredEntry(Buffer.from('tf1 - 0 b3\nabc')).encoded(defaultCodec);
  expect((payload as Uint8Array).buffer.byteLength).toBe(3);
});

it.each([
  ['a later version', 'tf2 - 0 t1\n1'],
  ['a negative time', 'tf1 -5 0 t1\n1'],
  ['a time of 16 digits', 'tf1 1000000000000000 0 t1\n1'],
  ['an unknown kind of payload', 'tf1 - 0 x1\n1'],
  ['no length', 'tf1 - 0 t\n'],
  ['more bytes than it says', 'tf1 - 0 t1\n12'],
  ['a second line before the payload', 'tf1 - 0 t1\n[]\n1'],
  ['tokens that are no pairs', 'tf1 - 0 t1 [["tag"]]\n1'],
])('an entry with %s is refused', (_, text) => {
  expect(() => new StoredEntry(Buffer.from(text))).toThrow(BAD_ENTRY);
});

it('an entry that is cut short anywhere is refused', () => {
  const property = fc.property(anEntry(CODECS), (entry) => {
    const bytes = Buffer.from(toStoredForm(entry));
    for (const end of bytes.keys())
      expect(() => new StoredEntry(bytes.subarray(0, end))).toThrow('cannot be read');
  });
  fc.assert(property, { ...SEEDED, numRuns: 40 });
});

it('an entry with one byte changed fails cleanly or gives a value, which under encryption is the right one', () => {
  const property = fc.property(anEntry(CODECS), fc.nat(), fc.nat(255), (entry, at, byte) => {
    const { codec, source } = entry.encoded;
    const bytes = Buffer.from(toStoredForm(entry));
    const value = tryRead(bytes.with(at % bytes.length, byte), codec);
    if (codec === ENCRYPTING && value !== undefined) expect(value).toEqual(source);
  });
  fc.assert(property, { ...SEEDED, numRuns: 1000 });
});

it('random bytes fail cleanly, also behind a sound header', () => {
  const property = fc.property(fc.uint8Array(), fc.constantFrom(...CODECS), (noise, codec) => {
    const header = `tf1 - 0 b${noise.length + 1}\n`;
    for (const start of ['', 'tf1 ', `${header}z`, `${header}e`]) {
      expect(tryRead(Buffer.concat([Buffer.from(start), noise]), codec)).toBeUndefined();
    }
  });
  fc.assert(property, SEEDED);
});

it('a mark with random contents fails cleanly or gives a value of its kind', () => {
  const kinds = { Date, Map, Set, Buffer, Float64Array, bigint: BigInt, number: Number, type: undefined };
  const data = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom('1', 'NaN', '', []));
  const property = fc.property(fc.constantFrom(...Object.entries(kinds)), data, ([kind, Class], contents) => {
    const text = `~${JSON.stringify({ $: [kind, contents] })}`;
    const value = tryRead(Buffer.from(`tf1 - 0 t${Buffer.byteLength(text)}\n${text}`), defaultCodec);
    if (value !== undefined) expect(Object(value).constructor).toBe(Class);
  });
  fc.assert(property, SEEDED);
});

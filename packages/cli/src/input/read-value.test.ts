import { Readable } from 'node:stream';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readValue } from './read-value.ts';

const read = (input) => readValue(undefined, undefined, { stdin: Readable.from([Buffer.from(input)]) });
const utf16 = (text) => Buffer.from(text, 'utf16le');

const TEXT = '{\r\n\t"name": "Zoë 😀"\r\n}\r\n';

test.each([
  ['UTF-8', TEXT],
  ['UTF-8 with a mark', `\ufeff${TEXT}`],
  ['UTF-16LE', utf16(TEXT)],
  ['UTF-16LE with a mark', utf16(`\ufeff${TEXT}`)],
  ['UTF-16BE', utf16(TEXT).swap16()],
  ['UTF-16BE with a mark', utf16(`\ufeff${TEXT}`).swap16()],
])('JSON saved as %s gives the same value', async (_name, input) => {
  expect(await read(input)).toEqual({ name: 'Zoë 😀' });
});

test('UTF-16 is told from UTF-32 even when it is very short', async () => {
  expect(await read(utf16('7'))).toBe(7);
  expect(await read(utf16('"一"'))).toBe('一');
});

test.each(
  [
    ['', 'line 1, column 1: expected a value: the text ends here'],
    ['hello', 'line 1, column 1: expected a value: text needs double quotes'],
    ['{\r\n "a": 1,\r\n}', 'line 2, column 8: nothing follows this comma'],
    ["{'a': 1}", 'column 2: expected a name in double quotes: JSON takes only straight'],
    ['[1 // one\n]', 'column 4: expected "," or "]": JSON has no comments'],
    ['"C:\\Users"', 'column 4: this backslash starts no escape'],
    ['["a]', 'column 2: this string never ends'],
    ['1\n2', 'line 2, column 1: expected the end'],
    ['{"a":1,"\\u0061":2}', 'column 8: the object has this name already'],
    ['[9007199254740993]', 'column 2: this number would lose digits'],
    ['0.1234567890123456789', 'would lose digits'],
    ['1e400', 'would lose digits'],
    ['1e-400', 'would lose digits'],
    ['['.repeat(100_000), 'nested too deeply'],
    [Buffer.from('[\n"Zoë"]', 'latin1'), 'line 2, column 4: these bytes are not UTF-8'],
    [Buffer.from('"naïve"', 'latin1'), 'column 4: these bytes are not UTF-8'],
    [utf16('"\ud83d"'), 'column 2: half of a UTF-16 character'],
    [utf16('12').subarray(0, 3), 'column 2: half of a UTF-16 character'],
    [Buffer.from('fffe000031000000', 'hex'), 'it is UTF-32'],
  ].map(([input, message]) => ({ input, message })),
)('a flaw is named with its place: $message', async ({ input, message }) => {
  await expect(read(input)).rejects.toMatchObject({
    code: 'INVALID_VALUE',
    message: expect.stringContaining(message),
  });
});

test('a number may be spelled in any way that keeps its digits', async () => {
  expect(await read('[1.50, 1E3, 0.0, -0, 1e21, 0.0000001, 9007199254740991]')).toEqual([
    1.5,
    1000,
    0,
    -0,
    1e21,
    1e-7,
    2 ** 53 - 1,
  ]);
});

test('an argument whose bytes were replaced is refused', async () => {
  await expect(readValue('"Zo\ufffd"', undefined, {})).rejects.toThrow('the value, line 1, column 4');
});

test('whatever JSON.stringify writes is read as JSON.parse reads it', () =>
  fc.assert(
    fc.asyncProperty(fc.json({ stringUnit: 'binary' }), async (json) => {
      expect(await read(json)).toEqual(JSON.parse(json));
    }),
  ));

test('whatever JSON.parse refuses is refused with a place', () => {
  const pieces = fc.constantFrom(...'{}[]",:\\-+.eE01 \n', 'true', '"a"', '\\u00e9');
  return fc.assert(
    fc.asyncProperty(fc.array(pieces, { maxLength: 8 }), async (parts) => {
      const outcome = await read(parts.join('')).then(
        () => 'read',
        (error) => error.message,
      );
      expect(outcome).toMatch(/^read$|^standard input, line \d+, column \d+: /);
    }),
    { numRuns: 1000 },
  );
});

import { isUtf8 } from 'node:buffer';
import { Flaw } from './flaw.ts';

const SAVE_AS_UTF8 = 'save it as UTF-8';

/** JSON starts with an ASCII character, so its first bytes tell the encoding even with no byte-order mark. */
export function decodeText(bytes: Buffer): string {
  const start = bytes.toString('hex', 0, 4);
  if (/^(fffe0000|0000feff|000000..|..000000)/.test(start))
    throw new Flaw('', `it is UTF-32: ${SAVE_AS_UTF8}`);
  if (/^(feff|00..)/.test(start)) return fromUTF16(bytes, true);
  if (/^(fffe|..00)/.test(start)) return fromUTF16(bytes, false);
  return fromUTF8(bytes);
}

function fromUTF8(bytes: Buffer): string {
  const text = bytes.toString();
  if (isUtf8(bytes)) return withoutMark(text);
  const replaced = Buffer.from(text);
  const end = bytes.findIndex((byte, index) => byte !== replaced[index]);
  const before = bytes.toString('utf8', 0, end < 0 ? bytes.length : end).replace(/\ufffd$/, '');
  throw new Flaw(
    withoutMark(before),
    `these bytes are not UTF-8, perhaps a Windows code page: ${SAVE_AS_UTF8}`,
  );
}

function fromUTF16(bytes: Buffer, isBigEndian: boolean): string {
  const units = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  const text = withoutMark((isBigEndian ? units.swap16() : units).toString('utf16le'));
  const broken = text.search(/\p{Cs}/u);
  if (broken < 0 && units.length === bytes.length) return text;
  throw new Flaw(
    broken < 0 ? text : text.slice(0, broken),
    `half of a UTF-16 character is missing: ${SAVE_AS_UTF8}`,
  );
}

/** A tool that adds a mark does not always look for one first. */
function withoutMark(text: string): string {
  return text.replace(/^\ufeff+/, '');
}

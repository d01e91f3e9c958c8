const ZERO = 0x30;
const USUAL =
  /^[1-9]\d{3}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d\.\d{3}Z$/;
/** Its digits are overwritten for each date. */
const codes = Array.from('0000-00-00T00:00:00.000Z', (character) => character.charCodeAt(0));

/** As `toISOString`, which would take a third of the time of encoding a row. An invalid date gives `null`. */
export function dateToText(date: Date): string | null {
  const year = date.getUTCFullYear();
  if (!(year >= 1000 && year <= 9999)) return Number.isNaN(year) ? null : date.toISOString();
  writeDigits(year, 0, 4);
  writeDigits(date.getUTCMonth() + 1, 5, 7);
  writeDigits(date.getUTCDate(), 8, 10);
  writeDigits(date.getUTCHours(), 11, 13);
  writeDigits(date.getUTCMinutes(), 14, 16);
  writeDigits(date.getUTCSeconds(), 17, 19);
  writeDigits(date.getUTCMilliseconds(), 20, 23);
  return String.fromCharCode(...codes);
}

function writeDigits(number: number, start: number, end: number): void {
  for (let at = end - 1, left = number; at >= start; at--, left = Math.trunc(left / 10)) {
    codes[at] = ZERO + (left % 10);
  }
}

/** The reverse. `new Date(text)` would take a fifth of the time of decoding a row, so it gets only the odd texts. */
export function textToDate(text: string): Date {
  if (!USUAL.test(text)) return new Date(text);
  const at = (start: number): number => 10 * text.charCodeAt(start) + text.charCodeAt(start + 1) - 11 * ZERO;
  const ms = 10 * at(20) + text.charCodeAt(22) - ZERO;
  return new Date(Date.UTC(100 * at(0) + at(2), at(5) - 1, at(8), at(11), at(14), at(17), ms));
}

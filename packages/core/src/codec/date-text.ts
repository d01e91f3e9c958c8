const ZERO = 0x30;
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

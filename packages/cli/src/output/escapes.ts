/** What a terminal would obey or could not show: C0, DEL, C1, bidi controls, line separators, lone surrogates. */
const UNSAFE = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}\p{Cs}]/gu;
/** What one line of UTF-8 cannot carry. */
const UNFIT_FOR_A_LINE = /[\n\r\0\p{Cs}]/u;

/** The escapes are JSON's, so JSON stays JSON and keeps its meaning. */
export function escapeControls(text: string): string {
  return text.replace(UNSAFE, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** For text whose line breaks are its own layout. */
export function escapeLines(text: string): string {
  return text.split('\n').map(escapeControls).join('\n');
}

/** A key as it is, or as a JSON string where it would be misread. */
export function showKey(key: string, onTerminal: boolean): string {
  const needsQuotes = onTerminal
    ? key.startsWith('"') || escapeControls(key) !== key
    : UNFIT_FOR_A_LINE.test(key);
  return needsQuotes ? escapeControls(JSON.stringify(key)) : key;
}

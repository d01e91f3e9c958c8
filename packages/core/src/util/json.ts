/** Parses text that came from outside. What is no JSON gives `undefined`. */
export function parseJSON(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function isTextList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

export function isTextPairs(value: unknown): value is [string, string][] {
  return Array.isArray(value) && value.every((pair) => isTextList(pair) && pair.length === 2);
}

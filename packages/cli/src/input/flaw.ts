/** What is wrong with a text, and where. It never quotes the text, which may be a secret. */
export class Flaw extends Error {
  /** `before` is all the text that precedes the flaw. */
  constructor(before: string, problem: string) {
    const lines = before.split(/\r\n?|\n/);
    super(`line ${lines.length}, column ${(lines.at(-1) as string).length + 1}: ${problem}`);
  }
}

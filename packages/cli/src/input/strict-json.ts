import { Flaw } from './flaw.ts';

const SPACE = /[ \t\r\n]*/y;
const WORD = /true|false|null/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?(?![\d.])/iy;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what JSON forbids in a string
const PLAIN_CHARACTERS = /[^"\\\0-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** What people write in place of JSON, by how it starts. */
const HINTS: [RegExp, string][] = [
  [/^$/, 'the text ends here'],
  [/^(\/[/*]|#)/, 'JSON has no comments'],
  [/^['‘’“”„]/, 'JSON takes only straight double quotes'],
  [/^(NaN|-?Infinity|undefined|None|True|False)\b/, 'the only words of JSON are true, false and null'],
  [/^\p{L}/u, `text needs double quotes, which a shell keeps as '"text"'`],
  [/^[\p{Z}\p{C}]/u, 'there is an invisible character here'],
];

/**
 * `JSON.parse`, but it refuses what that would silently change: a number that loses digits, and a repeated
 * name. It also says where a flaw is, which `JSON.parse` does only for some, and by quoting the text.
 */
export function parseStrictly(text: string): unknown {
  new Checker(text).check();
  return JSON.parse(text);
}

class Checker {
  readonly #text: string;
  #at = 0;

  constructor(text: string) {
    this.#text = text;
  }

  check(): void {
    try {
      this.#value();
    } catch (error) {
      throw error instanceof RangeError ? this.#flaw('the value is nested too deeply') : error;
    }
    this.#take(SPACE);
    if (this.#at < this.#text.length) throw this.#expected('the end, after one value');
  }

  #value(): void {
    if (this.#skip('{')) this.#object();
    else if (this.#skip('[')) this.#list(']', () => this.#value());
    else if (this.#text[this.#at] === '"') this.#string();
    else if (!this.#take(WORD)) this.#number();
  }

  #object(): void {
    const names = new Set<string>();
    this.#list('}', () => {
      this.#take(SPACE);
      const start = this.#at;
      if (this.#text[start] !== '"') throw this.#expected('a name in double quotes');
      const name: string = JSON.parse(this.#string());
      if (names.has(name)) throw this.#flaw('the object has this name already: keep one of the two', start);
      names.add(name);
      if (!this.#skip(':')) throw this.#expected('":"');
      this.#value();
    });
  }

  #list(end: string, item: () => void): void {
    if (this.#skip(end)) return;
    for (item(); !this.#skip(end); item()) {
      const comma = this.#at;
      if (!this.#skip(',')) throw this.#expected(`"," or "${end}"`);
      if (this.#skip(end)) throw this.#flaw('nothing follows this comma: remove it', comma);
    }
  }

  #string(): string {
    const start = this.#at++;
    do this.#take(PLAIN_CHARACTERS);
    while (this.#take(ESCAPE));
    const next = this.#text[this.#at];
    if (next === '"') return this.#text.slice(start, ++this.#at);
    if (next === undefined) throw this.#flaw('this string never ends: close it with a double quote', start);
    if (next === '\\') throw this.#flaw('this backslash starts no escape: write \\\\ for a backslash');
    throw this.#flaw('a string holds a line break or control character: write it as an escape, such as \\n');
  }

  #number(): void {
    const start = this.#at;
    const written = this.#take(NUMBER);
    if (!written) throw this.#expected('a value');
    const stored = String(Number(written));
    if (stored === written || digitsOf(stored) === digitsOf(written)) return;
    throw this.#flaw('this number would lose digits: round it, or put it in double quotes', start);
  }

  /** Passes any space, and then the character if it is there. */
  #skip(character: string): boolean {
    this.#take(SPACE);
    const isThere = this.#text[this.#at] === character;
    if (isThere) this.#at++;
    return isThere;
  }

  #take(pattern: RegExp): string {
    pattern.lastIndex = this.#at;
    const taken = pattern.exec(this.#text)?.[0] ?? '';
    this.#at += taken.length;
    return taken;
  }

  #expected(what: string): Flaw {
    const ahead = this.#text.slice(this.#at, this.#at + 20);
    const hint = HINTS.find(([start]) => start.test(ahead))?.[1];
    return this.#flaw(hint ? `expected ${what}: ${hint}` : `expected ${what}`);
  }

  #flaw(problem: string, at = this.#at): Flaw {
    return new Flaw(this.#text.slice(0, at), problem);
  }
}

/** The significant digits of a number, which are the same in 1500, 1500.0 and 1.5e3. */
function digitsOf(number: string): string {
  return /[1-9](?:\d*[1-9])?/.exec(number.replace(/e.*|\./gi, ''))?.[0] ?? '';
}

import { CLEARS_ID, hashedId } from '@tierfall/core';

const MAX_KEY_LENGTH = 250;
/** Leaves room for a hashed id. */
const MAX_PREFIX_LENGTH = 200;
const PRINTABLE = /^[!-~]+$/;

/** Turns ids into keys that Memcached and its tools take: up to 250 printable ASCII characters. */
export class KeyNames {
  readonly #prefix: string;

  constructor(prefix: string) {
    this.#prefix = fit(prefix, MAX_PREFIX_LENGTH);
  }

  ofEntry(id: string): string {
    return this.#prefix + fit(id, MAX_KEY_LENGTH - this.#prefix.length);
  }

  ofDebtsFlag(debtor: string): string {
    return this.ofEntry(`~owing:${debtor}`);
  }

  ofServerList(): string {
    return this.ofEntry('~servers');
  }

  ofGeneration(scope: string): string {
    return this.ofEntry(CLEARS_ID + scope);
  }
}

function fit(text: string, room: number): string {
  if (text.length <= room && PRINTABLE.test(text)) return text;
  return hashedId(text);
}

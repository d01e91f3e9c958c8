import type { Connection, Server } from '../connection/connection.ts';
import { SLOTS, slotOf } from '../connection/slots.ts';

/** Enough to find a key on any master that has a thousandth of the slots. */
const MAX_SUFFIX = 10_000;
const SLOTS_BETWEEN_POSTS = 1024;

let posts: string[] | undefined;

/**
 * Hash tags for the "posts": the slots 0, 1024, 2048 and so on, and the last. A proxy does not tell where its shards
 * begin. But a shard owns a run of slots, so unless that is short, it has one of the two posts around any of its keys:
 *
 *   shards   |------ A ------|------ B ------|
 *   posts    ^     ^     ^     ^     ^       ^
 *   a key                  k                     lies on A, and so does the post before it
 */
function postTags(): string[] {
  if (posts) return posts;
  posts = Array(SLOTS / SLOTS_BETWEEN_POSTS + 1).fill('');
  for (let number = 0; posts.includes(''); number++) {
    const slot = slotOf(String(number));
    const isPost = slot % SLOTS_BETWEEN_POSTS === 0 || slot === SLOTS - 1;
    if (isPost) posts[Math.ceil(slot / SLOTS_BETWEEN_POSTS)] ||= `{${number}}`;
  }
  return posts;
}

/** The suffix at the end of a text, or else nothing. */
export function suffixOf(text: string): string {
  return /(:\d+|\{\d+\})$/.exec(text)?.[0] ?? '';
}

/** One of our own keys, of which each shard has a copy. A suffix steers each copy to its master, or to its post. */
export class KeyOnEach {
  readonly #connection: Connection;
  readonly #start: string;
  readonly #suffixes = new Map<Server, string | undefined>();

  constructor(connection: Connection, start: string) {
    this.#connection = connection;
    this.#start = start;
  }

  /** The suffixes of the copies that a server holds. None for a master with hardly any slots. */
  suffixesOn(server: Server): string[] {
    if (this.#connection.mayHideShards) return postTags();
    const known = this.#suffixes.get(server);
    const hasMoved = known !== undefined && this.#serverOf(known) !== server;
    if (hasMoved || !this.#suffixes.has(server)) this.#suffixes.set(server, this.#search(server));
    const suffix = this.#suffixes.get(server);
    return suffix === undefined ? [] : [suffix];
  }

  /** The suffixes of copies among which at least one lies on the slot's shard. */
  suffixesBeside(slot: number): string[] {
    if (!this.#connection.mayHideShards) return this.suffixesOn(this.#connection.serverOf(slot));
    const before = Math.floor(slot / SLOTS_BETWEEN_POSTS);
    return postTags().slice(before, before + 2);
  }

  #serverOf(suffix: string): Server {
    return this.#connection.serverOfKey(this.#start + suffix);
  }

  #search(server: Server): string | undefined {
    for (let number = 0; number < MAX_SUFFIX; number++) {
      const suffix = number === 0 ? '' : `:${number}`;
      if (this.#serverOf(suffix) === server) return suffix;
    }
    return undefined;
  }
}

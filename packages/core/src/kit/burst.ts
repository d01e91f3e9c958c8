/** More than this may have filled the kernel's buffer, and older messages may then be waiting at the server. */
const BURST_BYTES = 32 * 1024;
/** The bytes are counted over so long a time. */
const WINDOW_MS = 10;
/** A burst counts as recent for this long. */
const RECENT_MS = 100;

/** Notices when so much arrives on a subscription that older messages may still be on their way. */
export class Burst {
  #windowEndsAt = 0;
  #bytes = 0;
  #seenAt = -Infinity;

  get isRecent(): boolean {
    return performance.now() < this.#seenAt + RECENT_MS;
  }

  add(bytes: number): void {
    const now = performance.now();
    if (now > this.#windowEndsAt) [this.#windowEndsAt, this.#bytes] = [now + WINDOW_MS, 0];
    this.#bytes += bytes;
    if (this.#bytes > BURST_BYTES) this.#seenAt = now;
  }
}

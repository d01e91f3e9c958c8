/**
 * Estimates each server's time from the readings in its replies. The estimate is never ahead of the server, so a
 * deadline that has passed by the estimate has passed on the server.
 */
export class ServerClocks {
  readonly #offsets = new Map<string, number>();

  /** The server's time at a moment of `performance.now()`. Nothing before its first reply. */
  timeAt(server: string, moment: number): number | undefined {
    const offset = this.#offsets.get(server);
    return offset === undefined ? undefined : Math.floor(moment + offset);
  }

  /** The server read `time` at some moment between `sentAt` and now. */
  learn(server: string, time: number, sentAt: number): void {
    const [least, most] = [time - performance.now(), time + 1 - sentAt];
    const known = this.#offsets.get(server) ?? least;
    // A known offset above `most` means that the server's clock was set back, so start again from this reading.
    this.#offsets.set(server, known > most ? least : Math.max(known, least));
  }
}

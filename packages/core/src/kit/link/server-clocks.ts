/**
 * Knows each server's time from the readings in its replies. It never runs ahead of a server, so a deadline
 * that has passed here has passed there.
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
    // Above `most`, the server's clock was set back.
    this.#offsets.set(server, known > most ? least : Math.max(known, least));
  }
}

// A very small server, with rows in a Map. Each request and each answer is one line of JSON.
import type { Duplex } from 'node:stream';

type Row = { key: string; data: string; version: string; expected?: string; keepUntil: number };

export function onLines(socket: Duplex, hear: (line: string) => void): void {
  let unfinished = '';
  socket.setEncoding('utf8').on('data', (text: string) => {
    const lines = text.split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    for (const line of lines) hear(line);
  });
}

/** Use it as `createServer({ noDelay: true }, (socket) => hub.serve(socket)).listen(port, '127.0.0.1')`. */
export class Hub {
  readonly rows = new Map<string, Row>();
  readonly #subscribers = new Set<Duplex>();

  serve(socket: Duplex): void {
    const { rows } = this;
    const commands: Record<string, (argument: never) => unknown> = {
      read: (keys: string[]) => keys.map((key) => rows.get(key)),
      write: (given: Row[]) =>
        given.map((row) => rows.get(row.key)?.version === row.expected && Boolean(rows.set(row.key, row))),
      delete: (keys: string[]) => keys.map((key) => rows.delete(key)),
      scan: (start: string) => [...rows.keys()].filter((key) => key.startsWith(start)),
      sweep: (now: number) => {
        for (const { key, keepUntil } of rows.values()) if (keepUntil < now) rows.delete(key);
      },
      time: () => Date.now(),
      subscribe: () => void this.#subscribers.add(socket),
      publish: (message: string) => {
        for (const subscriber of this.#subscribers) subscriber.write(`${JSON.stringify({ message })}\n`);
      },
    };
    socket.on('error', () => {}).on('close', () => this.#subscribers.delete(socket));
    onLines(socket, (line) => {
      const [command, argument] = JSON.parse(line);
      socket.write(`${JSON.stringify({ answer: commands[command]?.(argument as never) })}\n`);
    });
  }
}

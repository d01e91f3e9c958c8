import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer, type Server } from 'node:net';

// Below the range that the system gives to outgoing connections, so a stopped server finds its port free again.
// Above 10,080, which is the highest of the ports that `fetch` refuses.
const [FIRST_PORT, PORTS] = [10_500, 10_000];
/** A cluster node also listens this far above its port. */
const BUS_OFFSET = 10_000;

/**
 * A port that was found free stays unbound until its server has started, and again while that is stopped. So that no
 * other test process takes it then, each process has a block of ports to itself, and listens on the first as its claim.
 */
const BLOCK = 500;

let claimed: Promise<number> | undefined;
let next = randomInt(BLOCK);

export async function freePort(): Promise<number> {
  claimed ??= claimBlock();
  const claim = await claimed;
  for (;;) {
    const port = claim + (next++ % BLOCK);
    if ((await canListen(port)) && (await canListen(port + BUS_OFFSET))) return port;
  }
}

async function claimBlock(): Promise<number> {
  const blocks = PORTS / BLOCK;
  const first = randomInt(blocks);
  for (let tried = 0; tried < blocks; tried++) {
    const port = FIRST_PORT + ((first + tried) % blocks) * BLOCK;
    if ((await listen(port))?.unref()) return port;
  }
  throw new Error(`other test processes have claimed all ports from ${FIRST_PORT} to ${FIRST_PORT + PORTS}`);
}

export function isListening(place: number | string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(
      typeof place === 'string' ? { path: place } : { port: place, host: '127.0.0.1' },
      () => {
        socket.destroy();
        resolve(true);
      },
    );
    socket.on('error', () => resolve(false));
  });
}

async function canListen(port: number): Promise<boolean> {
  const server = await listen(port);
  if (server) await once(server.close(), 'close');
  return server !== undefined;
}

function listen(port: number): Promise<Server | undefined> {
  return new Promise((resolve) => {
    const server = createServer().on('error', () => resolve(undefined));
    server.listen(port, '127.0.0.1', () => resolve(server));
  });
}

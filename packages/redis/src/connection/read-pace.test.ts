import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { PassThrough } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { owned } from '#support/fixtures';
import { until } from '#support/until';
import { ReadPace } from './read-pace.ts';

/** A paced socket whose far end sends the next byte as soon as the last has been read. */
async function paced(mayRest: () => boolean, bytes: number) {
  const server = owned(createServer({ noDelay: true }).listen(0, '127.0.0.1'));
  await once(server, 'listening');
  const socket = connect(server.address().port, '127.0.0.1');
  const [far] = await once(server, 'connection');
  owned({ close: () => [socket, far].map((end) => end.destroy()) });
  new ReadPace(socket, mayRest);
  const seen = { bytes: 0, rests: 0 };
  socket.on('pause', () => seen.rests++);
  socket.on('data', (chunk) => {
    seen.bytes += chunk.length;
    if (seen.bytes < bytes) far.write('x');
  });
  far.write('x');
  await until(() => seen.bytes === bytes);
  return { socket, far, seen };
}

it('a busy socket rests, and loses no byte', async () => {
  expect((await paced(() => true, 100)).seen.rests).toBeGreaterThan(0);
});

it('a quiet socket never rests', async () => {
  expect((await paced(() => true, 7)).seen.rests).toBe(0);
});

it('a busy socket does not rest while an answer is awaited', async () => {
  expect((await paced(() => false, 200)).seen.rests).toBe(0);
});

it('Node.js stops reading a paused socket after one chunk', async () => {
  const { socket, far } = await paced(() => false, 1);
  socket.pause();
  far.write('x');
  await until(() => socket.readableLength === 1);
  expect(socket._handle.reading).toBe(false);
});

it('a rest begins only once all chunks that are at hand have been read, as of TLS, which has one for each record', async () => {
  const socket = new PassThrough();
  const unread: number[] = [];
  socket.on('pause', () => unread.push(socket.readableLength + socket.writableLength));
  new ReadPace(socket, () => true);
  await until(() => {
    for (let record = 0; record < 50; record++) socket.write('x');
    return unread.length > 2;
  });
  expect(new Set(unread)).toEqual(new Set([0]));
});

it.each([
  ['a burst that may have filled the kernel’s buffer', 'x'.repeat(8000), 0],
  ['a turn that took longer than a rest', 'x', 15],
])('no rest follows %s', async (_, chunk, blockedMs) => {
  const socket = new PassThrough();
  new ReadPace(socket, () => true);
  await setImmediate();
  for (let read = 0; read < 8; read++) socket.write(chunk);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, blockedMs);
  await setImmediate();
  expect(socket.isPaused()).toBe(false);
});

import { expect, it, onTestFinished } from 'vitest';
import { forAllTests } from '#support/fixtures';
import { startTLSMemcached } from '#support/tls';
import { Connection } from './connection.ts';
import { OPCODE, STATUS } from './protocol.ts';

const secure = forAllTests(startTLSMemcached);

const set = (bytes) => ({ opcode: OPCODE.set, key: 'key', value: 'x'.repeat(bytes), exptime: 0 });
const get = { opcode: OPCODE.get, key: 'key' };

it.each([
  ['a read behind a value that spans two records', [set(20_000), get]],
  ['a read behind a value that spans many', [set(200_000), get]],
  ['batches that each fit a record, and are joined on their way', Array(250).fill(set(140))],
])('over TLS, the server answers all of a burst: %s', async (_burst, requests) => {
  const { server, cert } = secure();
  const place = { host: '127.0.0.1', port: server.port };
  const connection = new Connection({ address: server.address, place, tls: { ca: cert } }, 5000);
  onTestFinished(() => connection.close(new Error('the test has ended')));
  await connection.open(5000, () => {});

  const replies = await Promise.all(requests.map((request) => connection.send(request)));
  expect(replies.map(({ status }) => status)).toEqual(requests.map(() => STATUS.ok));
});

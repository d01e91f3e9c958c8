import { expect, it } from 'vitest';
import { Batch } from './batch.ts';
import { encodeRequest, OPCODE, ReplyReader } from './protocol.ts';

/** A reply differs from a request in its first byte. */
const replyWith = (value, opaque = 0) =>
  encodeRequest({ opcode: OPCODE.get, key: '', value }, opaque).fill(0x81, 0, 1);

it('replies come out whole, wherever the stream is cut', () => {
  const values = ['first', '', 'x'.repeat(60)];
  const stream = Buffer.concat(values.map(replyWith));
  for (let size = 1; size <= stream.length; size++) {
    const reader = new ReplyReader();
    const replies = [];
    for (let at = 0; at < stream.length; at += size)
      replies.push(...reader.read(stream.subarray(at, at + size)));
    expect(replies.map(({ value }) => String(value))).toEqual(values);
  }
});

it('an answer in another protocol is refused', () => {
  expect(() => [...new ReplyReader().read(Buffer.from('HTTP/1.1 400 Bad Request\r\n'))]).toThrow(
    'binary protocol',
  );
});

it('requests are numbered from zero in each batch, and a reply out of turn is refused', () => {
  for (const batch of [new Batch(), new Batch()]) {
    batch.add({ opcode: OPCODE.get, key: 'a' });
    expect(batch.seal()).toEqual(encodeRequest({ opcode: OPCODE.get, key: 'a' }, 0));
    expect(() => batch.answer({ opaque: 1 })).toThrow('binary protocol');
  }
});

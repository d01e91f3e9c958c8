import { changedMessage, owedMessage, parseMessage } from '@tierfall/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { forAllTests, owned } from '#support/fixtures';
import { startRedis } from '#support/redis';
import { RedisAdapter } from '../redis-adapter.ts';

const SEEDED = { seed: 7, numRuns: 300 };
const PREFIX = 'my app:';

const redis = forAllTests(startRedis);
const aText = fc.string({ unit: fc.constantFrom(...'a "\\/]}\n\0\x7fé🔑'), minLength: 1, maxLength: 6 });
const aMessage = fc.oneof(
  aText.map((target) => ({
    text: changedMessage('origin', [PREFIX + target]),
    meaning: { targets: [target] },
  })),
  fc
    .record(
      { debtor: aText, debts: fc.array(fc.tuple(aText, aText), { maxLength: 3 }) },
      { noNullPrototype: true },
    )
    .map((meaning) => ({ text: owedMessage('origin', meaning.debtor, meaning.debts), meaning })),
);

it('a whole message gives its meaning, and one that is cut short anywhere gives nothing', () => {
  const property = fc.property(aMessage, ({ text, meaning }) => {
    expect(parseMessage(text, PREFIX)).toEqual(meaning);
    const starts = Array.from({ length: text.length }, (_, end) => text.slice(0, end));
    expect(starts.filter((start) => parseMessage(start, PREFIX))).toEqual([]);
  });
  fc.assert(property, SEEDED);
});

it.each([
  ['of a later version', 'tf2 origin ["my app:a"]'],
  ['with no origin', 'tf1 ["my app:a"]'],
  ['with a target under another prefix', 'tf1 origin ["my app:a","other:b"]'],
  ['with a debt that has no version', 'tf1 origin {"debtor":"a","debts":[["b"]]}'],
  ['that is nested without end', `tf1 origin ${'['.repeat(100_000)}`],
])('a message %s gives nothing', (_, text) => {
  expect(parseMessage(text, PREFIX)).toBeUndefined();
});

it('random text and random JSON give nothing, or a message of the right shape', () => {
  const leaf = fc.constantFrom('a', `${PREFIX}a`, 1, null, ['a', 'b'], ['a', 1]);
  const json = fc.oneof(
    fc.jsonValue(),
    fc.array(leaf),
    fc.record({ debtor: leaf, debts: fc.array(leaf, { maxLength: 2 }) }),
  );
  const body = fc.oneof(
    fc.string({ unit: 'binary' }),
    json.map((value) => JSON.stringify(value)),
  );
  const property = fc.property(body, (text) => {
    expect(parseMessage(text, PREFIX)).toBeUndefined();
    const message = parseMessage(`tf1 origin ${text}`, PREFIX);
    if (message === undefined) return;
    if ('targets' in message) expect(message.targets.map((id) => PREFIX + id)).toEqual(JSON.parse(text));
    else expect(message).toEqual({ debtor: expect.any(String), debts: message.debts.map(() => ['a', 'b']) });
  });
  fc.assert(property, { ...SEEDED, numRuns: 1000 });
});

it('the message that the server’s script publishes names exactly the keys that were written', async () => {
  const subscriber = redis().client();
  owned({ close: () => subscriber.disconnect() });
  const heard: unknown[] = [];
  subscriber.on('message', (_, text) => heard.push(parseMessage(text, PREFIX)));
  await subscriber.subscribe(`${PREFIX}~sync:0`);
  const cache = owned(new RedisAdapter({ url: redis().url, prefix: PREFIX }));
  const targets = fc.sample(aText, { ...SEEDED, numRuns: 30 });
  await Promise.all(targets.map((key) => cache.set(key, 1)));
  await expect.poll(() => heard).toEqual([{ targets }]);
});

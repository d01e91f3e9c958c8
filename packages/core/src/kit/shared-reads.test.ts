import fc from 'fast-check';
import { expect, it } from 'vitest';
import { SharedReads } from './shared-reads.ts';

const anAct = fc.constantFrom(
  'read',
  'read',
  'read',
  'other read',
  'write',
  'foreign write',
  'send',
  'answer',
  'fail',
);

it('a read sees every write before it, and none that this process queues after it', () =>
  fc.assert(
    fc.asyncProperty(fc.array(anAct, { maxLength: 80, size: 'max' }), async (acts) => {
      const server = { own: 0, foreign: 0 };
      const [queued, unanswered, checks] = [[], [], []];
      let [sent, written] = [0, 0];
      const reads = new SharedReads(() => sent);
      const read = (terms) => {
        const before = { own: written, foreign: server.foreign };
        const request = () =>
          new Promise((resolve, reject) =>
            queued.push(() => unanswered.push({ seen: { ...server, terms }, resolve, reject })),
          );
        const check = (seen) =>
          seen.own === before.own && seen.foreign >= before.foreign && seen.terms === terms;
        checks.push(reads.read('key', terms, request).then(check, () => true));
      };
      const ACTS = {
        read: () => read('plain'),
        'other read': () => read('other'),
        write() {
          reads.beforeWrite('key');
          const own = ++written;
          queued.push(() => Object.assign(server, { own }));
        },
        'foreign write': () => server.foreign++,
        send() {
          sent++;
          for (const serve of queued.splice(0)) serve();
        },
        answer: (first = unanswered.shift()) => first?.resolve(first.seen),
        fail: () => unanswered.shift()?.reject(new Error('lost')),
      };
      for (const act of acts) await ACTS[act]();
      while (queued.length + unanswered.length > 0) await ACTS.answer(void ACTS.send());
      expect(await Promise.all(checks)).not.toContain(false);
    }),
    { seed: 1, numRuns: 500 },
  ));

it('of 500 reads that each find the earlier ones sent, three leave at once and the rest share one', async () => {
  const answers = [];
  const reads = new SharedReads(() => answers.length);
  const all = Array.from({ length: 500 }, () =>
    reads.read('key', '', () => new Promise((resolve) => answers.push(resolve))),
  );
  expect(answers).toHaveLength(3);
  for (const [number, answer] of answers.entries()) await answer(number);
  expect((await Promise.all(all)).filter((number) => number === 3)).toHaveLength(497);
});

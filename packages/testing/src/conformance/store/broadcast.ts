import assert from 'node:assert/strict';
import {
  type Broadcast,
  type Debt,
  newToken,
  type Origin,
  type Store,
  scopeTarget,
  targetsOver,
} from '@tierfall/core';
import { entryOf, eventually, idsIn, MINUTE, type StoreCases, valueOn } from './pair.ts';

/** What one process hears, of one origin. Other runs may share the server. */
class Heard {
  readonly origin = newToken();
  readonly writer = newToken();
  readonly debts: [debtor: string, debt: Debt][] = [];
  readonly payments: [debtor: string, debt: Debt][] = [];
  onChange = (): void => {};
  readonly #broadcast: Broadcast;
  readonly #targets: string[] = [];
  #fault: Error | undefined;
  #subscription: object | undefined;

  private constructor(store: Store) {
    this.#broadcast = store.broadcast as Broadcast;
  }

  static async by(store: Store): Promise<Heard> {
    const heard = new Heard(store);
    heard.#subscription = await heard.#broadcast.listen(heard);
    return heard;
  }

  changed(targets: string[], origin: Origin): void {
    if (origin !== this.writer && origin !== this.origin) return;
    for (const target of targets) this.#targets.push(target);
    this.onChange();
  }

  owed(debtor: string, debts: Debt[], origin: Origin): void {
    if (origin === this.writer) for (const debt of debts) this.debts.push([debtor, debt]);
  }

  paid(debtor: string, debts: Debt[], origin: Origin): void {
    if (origin === this.writer) for (const debt of debts) this.payments.push([debtor, debt]);
  }

  faulted(error: Error): void {
    this.#fault = error;
  }

  /** The targets since this was last asked. It waits for nothing but `confirm`. */
  async take(): Promise<string[]> {
    assert.equal(await this.#broadcast.confirm(), this.#subscription, 'the subscription was replaced');
    assert.ifError(this.#fault);
    return [...new Set(this.#targets.splice(0))];
  }

  /** The same, once there are any. */
  async next(): Promise<string[]> {
    await eventually(async () => this.#targets.length > 0, 'a write was not heard of');
    return this.take();
  }
}

export const BROADCAST_CASES: StoreCases = {
  async 'another process hears of each kind of write'({ one, other, scope, id }) {
    const heard = await Heard.by(other);
    const { writer } = heard;
    const writes = [
      () => one.write(id, entryOf('value'), writer),
      () => one.expire(id, MINUTE, writer),
      () => one.remove(id, writer),
      // The id is missing by now, and memory may still have it.
      () => one.remove(id, writer),
      () => one.broadcast?.announce(id, writer),
    ];
    for (const write of writes) {
      await write();
      assert.deepEqual(await heard.next(), [id]);
    }
    await one.clear(scope, writer);
    assert.deepEqual(await heard.next(), [scopeTarget(scope)]);
  },

  async 'another process hears of a write under a lease, and of a debt and its payment, where the store has those'({
    one,
    other,
    scope,
    id,
  }) {
    const heard = await Heard.by(other);
    for (const write of one.leases ? (['commit', 'replace'] as const) : []) {
      const token = newToken();
      await one.leases?.take(id, { token, freshAt: Infinity, takeOverFrom: '' });
      await one.leases?.[write](id, token, entryOf('value'), heard.writer);
      assert.deepEqual(await heard.next(), [id]);
    }
    if (!one.ledger?.isExact) return;
    await one.ledger.record(scope, [[id, 'version']], 1000, heard.writer);
    await eventually(async () => heard.debts.length > 0, 'a debt was not heard of');
    await one.ledger.settle(scope, [[id, 'version']], heard.writer);
    await eventually(async () => heard.payments.length > 0, 'a payment was not heard of');
    for (const told of [heard.debts, heard.payments]) assert.deepEqual(told, [[scope, [id, 'version']]]);
  },

  async 'confirm resolves only when every earlier message has been heard'({ one, other, scope }) {
    const heard = await Heard.by(other);
    const ids = idsIn(scope + 'long '.repeat(50), 400);
    await Promise.all(ids.map((id) => one.remove(id, heard.writer)));
    assert.deepEqual((await heard.take()).sort(), ids.sort());
  },

  async 'a message covers an id of any text and length'({ one, other, scope }) {
    const heard = await Heard.by(other);
    for (const key of ['a\0\n"\\\u2028', "'; --", 'é🔑'.repeat(600), '\0'.repeat(4000)]) {
      await one.remove(scope + key, heard.writer);
      const targets = await heard.next();
      assert.ok(
        targetsOver(scope + key).some((target) => targets.includes(target)),
        'no message covers the id',
      );
    }
  },

  async 'a process that has heard of a write reads what it left'({ one, other, id }) {
    const heard = await Heard.by(other);
    for (let value = 0; value < 20; value++) {
      let reading: Promise<unknown> | undefined;
      heard.onChange = () => {
        reading ??= valueOn(other, id);
      };
      await one.write(id, entryOf(value), heard.writer);
      await heard.next();
      assert.equal(await reading, value);
    }
  },

  async 'a listener hears neither its own writes, nor any once it has left'({ one, other, id }) {
    const [heard, stays] = [await Heard.by(other), await Heard.by(other)];
    await one.remove(id, heard.origin);
    await one.remove(`${id} too`, heard.writer);
    assert.deepEqual(await heard.next(), [`${id} too`]);
    other.broadcast?.unlisten(heard);
    await one.remove(id, heard.writer);
    await one.remove(id, stays.writer);
    assert.deepEqual([await stays.next(), await heard.take()], [[id], []]);
  },
};

import assert from 'node:assert/strict';
import { assertRefused, type Cases, type TestedAdapter, type TestedSession } from './case.ts';

async function assertClosed(cache: TestedSession, key: string): Promise<void> {
  await assertRefused(cache.get(key), 'CLOSED');
  await assertRefused(cache.set(key, 1), 'CLOSED');
  await assertRefused(cache.setTTL(key, 1000), 'CLOSED');
  await assertRefused(cache.delete(key), 'CLOSED');
}

export const LIFECYCLE_CASES: Cases<TestedAdapter> = {
  async 'an adapter and its sessions see the same entries'(adapter, key) {
    const [one, other] = [await adapter.openSession(), await adapter.openSession()];
    await one.set(key, 'value');
    assert.deepEqual([await other.get(key), await adapter.get(key)], ['value', 'value']);
    await adapter.delete(key);
    assert.equal(await one.get(key), undefined);
    await Promise.all([one.close(), other.close()]);
  },

  async 'a closed session refuses calls, and leaves the adapter open'(adapter, key) {
    const session = await adapter.openSession();
    await session.set(key, 'value');
    await session.close();
    await session.close();
    await assertClosed(session, key);
    assert.equal(await adapter.get(key), 'value');
  },

  async 'closing a session waits for its pending calls'(adapter, key) {
    const session = await adapter.openSession();
    const written = session.set(key, 'value');
    await session.close();
    assert.equal(await adapter.get(key), 'value');
    await written;
  },

  async 'a closed adapter refuses calls, also through its sessions'(adapter, key) {
    const session = await adapter.openSession();
    await adapter.set(key, 'value');
    await adapter.close();
    await adapter.close();
    await assertClosed(adapter, key);
    await assertClosed(session, key);
    await assertRefused(adapter.openSession(), 'CLOSED');
    await session.close();
  },

  async 'an adapter and its sessions support await using'(adapter, key) {
    for (const subject of [await adapter.openSession(), adapter]) {
      await (subject as TestedSession & AsyncDisposable)[Symbol.asyncDispose]();
      await assertRefused(subject.get(key), 'CLOSED');
    }
  },
};

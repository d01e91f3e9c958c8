import {
  batching,
  CacheError,
  type Debt,
  EVERYTHING,
  type History,
  type Mark,
  PROBE_ID,
} from '@tierfall/core';
import type { Tier } from '../tiers/tier.ts';
import type { Ledgers } from './ledgers.ts';

const VERSION_START = 'lost:';

/** Whether a debt stands for writes that a tier took and then lost. Every process heard of those when they were made. */
export function isRollback([, version]: Debt): boolean {
  return version.startsWith(VERSION_START);
}

/**
 * Notices that a server has gone back in time, as after a restart from a snapshot or a failover. Each write leaves a
 * mark on its server, and the other tiers (its witnesses) keep a copy. A server that lacks such a mark has lost the
 * write.
 */
export class Rollbacks {
  readonly #ledgers: Ledgers;
  readonly #witnessSoon = batching((tier: Tier) => this.#witness(tier));
  /** The version of the last loss that each tier was warned of. */
  readonly #warned = new Map<Tier, string>();

  constructor(ledgers: Ledgers) {
    this.#ledgers = ledgers;
  }

  /** Has the other tiers keep the marks of this process's writes to a tier. Never rejects. */
  witness(tier: Tier): Promise<void> | undefined {
    return tier.store.history && tier.stack.withHistory.length > 1
      ? this.#witnessSoon(tier, undefined)
      : undefined;
  }

  /**
   * For a writer that may have died before a background tier got its marks. Leaves a later mark on each other tier, by a delete of
   * nothing, and has that witnessed. A server that loses the write loses this mark too. Never rejects.
   */
  async markAllBeside(debtor: Tier): Promise<void> {
    const mark = async (tier: Tier): Promise<void> => {
      await tier.store.remove(PROBE_ID);
      await this.witness(tier);
    };
    await Promise.allSettled(witnessesOf(debtor).map(mark));
  }

  /** Warns if a tier has lost writes, and passes on the debt that makes up for them. */
  async check(tier: Tier, learn: (debts: Debt[]) => void): Promise<void> {
    const lost = await this.#lostOn(tier);
    if (lost.length === 0) return;
    // Processes that find the same loss make the same debt.
    const latest = lost.reduce((one, other) => (Number(other[1]) > Number(one[1]) ? other : one));
    const version = VERSION_START + latest.join(':');
    if (this.#warned.get(tier) !== version) tier.warn('rejoin', lossOn(tier));
    this.#warned.set(tier, version);
    historyOf(tier).forget(lost);
    // The only shared tier keeps its data, as no other could serve meanwhile.
    if (tier.owner.isAlone) return;

    const debt: Debt = [EVERYTHING, version];
    learn([debt]);
    const refusals = await this.#ledgers.record(tier, debt);
    const isRecorded = witnessesOf(tier).some(
      (other) => other.store.ledger?.isExact && !refusals.some(([holder]) => holder === other),
    );
    // Until a ledger has the debt, other processes must find the loss by themselves. A failure costs one needless clear.
    if (isRecorded)
      await historyOf(tier)
        .restore(lost)
        .catch(() => {});
  }

  /** A tier that cannot be asked is taken down. */
  async #lostOn(tier: Tier): Promise<Mark[]> {
    const { history, breaker } = tier.store;
    if (history === undefined || breaker.error) return [];
    const ask = (other: Tier): Promise<Mark[]> =>
      historyOf(other)
        .witnessed(tier.name)
        .catch((error) => other.fail(error) ?? []);
    const witnessed = await Promise.all(witnessesOf(tier).map(ask));
    return history.missing([...witnessed.flat(), ...history.own()]).catch((error) => tier.fail(error) ?? []);
  }

  /** A witness that cannot store the marks does not fail the write: that tier has taken the write, or owes it. */
  async #witness(tier: Tier): Promise<void> {
    const marks = historyOf(tier).own();
    if (marks.length === 0) return;
    const records = witnessesOf(tier).map((other) => {
      const record = historyOf(other)
        .witness(tier.name, marks)
        .catch(() => {});
      return other.isWaitedFor ? record : undefined;
    });
    await Promise.all(records);
  }
}

function witnessesOf(tier: Tier): Tier[] {
  return tier.stack.withHistory.filter((other) => other !== tier && !other.store.breaker.error);
}

function historyOf(tier: Tier): History {
  return tier.store.history as History;
}

function lossOn({ owner }: Tier): CacheError {
  const outcome = owner.isAlone
    ? 'It may serve old values until they expire: call clear() to remove them'
    : "This cache's entries on it are being removed";
  return new CacheError(
    'WRITES_LOST',
    `the server has lost writes, as after a restart from a snapshot or a failover. ${outcome}`,
  );
}

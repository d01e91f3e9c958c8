import { batching, CacheError, type Debt, type History, type Mark, scopeTarget } from '@tierfall/core';
import type { Tier } from '../tiers/tier.ts';

const VERSION_START = 'lost:';

/** Whether a debt stands for writes that a tier took and then lost. Every process heard of those when they were made. */
export function isRollback([, version]: Debt): boolean {
  return version.startsWith(VERSION_START);
}

/** Writes that a tier has lost, and the debt that makes up for them. */
export interface Loss {
  readonly marks: Mark[];
  /** Processes that find the same loss make the same debt. */
  readonly debt: Debt;
}

/**
 * Notices that a server has gone back in time, as after a restart from a snapshot or a failover. Each write leaves a
 * mark on its server, and the other tiers witness that. A server that lacks a witnessed mark has lost the write.
 */
export class Rollbacks {
  readonly #witnessSoon = batching((tier: Tier) => this.#witness(tier));
  /** The version of the last loss that each tier was warned of. */
  readonly #warned = new Map<Tier, string>();

  /** Has the other tiers keep the marks of this process's writes to a tier. Never rejects. */
  witness(tier: Tier): Promise<void> | undefined {
    return tier.store.history && tier.stack.redis.length > 1 ? this.#witnessSoon(tier, undefined) : undefined;
  }

  /** Warns of a loss, and resolves to it. A tier that cannot be asked is taken down. */
  async find(tier: Tier): Promise<Loss | undefined> {
    const { history, breaker } = tier.store;
    if (history === undefined || breaker.error) return undefined;
    const testimonies = witnessesOf(tier).map((other) =>
      historyOf(other)
        .witnessed(tier.name)
        .catch((error) => other.fail(error) ?? []),
    );
    const marks = [...(await Promise.all(testimonies)).flat(), ...history.own()];
    const lost = await history.missing(marks).catch((error) => tier.fail(error));
    if (!lost?.length) return undefined;

    const latest = lost.reduce((one, other) => (Number(other[1]) > Number(one[1]) ? other : one));
    const version = VERSION_START + latest.join(':');
    if (this.#warned.get(tier) !== version) tier.warn('rejoin', lossOn(tier));
    this.#warned.set(tier, version);
    return { marks: lost, debt: [scopeTarget(''), version] };
  }

  /** Keeps every process from finding the loss again. If that fails, it costs one needless clear. */
  async close(tier: Tier, { marks }: Loss): Promise<void> {
    await historyOf(tier)
      .restore(marks)
      .catch(() => {});
  }

  /** A witness that fails is no failure of the write: it has taken the write itself, or owes it. */
  async #witness(tier: Tier): Promise<void> {
    const marks = historyOf(tier).own();
    if (marks.length === 0) return;
    const records = witnessesOf(tier).map((other) => {
      const record = historyOf(other)
        .witness(tier.name, marks)
        .catch(() => {});
      return other.slowness ? undefined : record;
    });
    await Promise.all(records);
  }
}

function witnessesOf(tier: Tier): Tier[] {
  return tier.stack.redis.filter((other) => other !== tier && !other.store.breaker.error);
}

function historyOf(tier: Tier): History {
  return tier.store.history as History;
}

function lossOn({ stack }: Tier): CacheError {
  const outcome =
    stack.shared.length > 1
      ? "This cache's entries on it are being removed"
      : 'It may serve old values until they expire: call clear() to remove them';
  return new CacheError(
    'WRITES_LOST',
    `the server has lost writes, as after a restart from a snapshot or a failover. ${outcome}`,
  );
}

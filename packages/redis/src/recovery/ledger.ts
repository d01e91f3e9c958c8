import {
  chunksOf,
  type Debt,
  EVERYTHING,
  isForbidden,
  LEDGER_ID,
  type Ledger,
  type Origin,
  owedMessage,
  paidMessage,
  targetsOver,
} from '@tierfall/core';
import { FORCED_HSET } from '../commands/script.ts';
import type { RedisLink } from '../connection/redis-link.ts';
import type { Channel } from '../pubsub/channel.ts';

const PAGE = 500;

/**
 * A ledger on a full server grows past `maxmemory`, by about 100 bytes for each debt. So it collapses into one debt for
 * everything at this lower limit.
 */
const LIMIT_WHEN_FULL = 5000;
const [PUBLISHED, EMPTIED] = [1, 2];

/**
 * ARGV: the limit, the target that covers everything, the channel (or ""), the message, then targets and versions.
 * Returns `PUBLISHED` if it has published the message, or `EMPTIED` if it dropped the hash and could not store the debt
 * that covers everything.
 */
const RECORD = `${FORCED_HSET}
local limit = tonumber(ARGV[1])
if forcedHSET(KEYS[1], unpack(ARGV, 5)) then limit = math.min(limit, ${LIMIT_WHEN_FULL}) end
if redis.call('HLEN', KEYS[1]) > limit then
  redis.call('UNLINK', KEYS[1])
  -- If its slot is being moved, the key now belongs to the other master.
  if type(redis.pcall('HSET', KEYS[1], ARGV[2], ARGV[#ARGV])) == 'table' then return ${EMPTIED} end
end
return ARGV[3] ~= '' and type(redis.pcall('PUBLISH', ARGV[3], ARGV[4])) ~= 'table' and ${PUBLISHED}`;

const SETTLE = `
for i = 1, #ARGV, 2 do
  if redis.call('HGET', KEYS[1], ARGV[i]) == ARGV[i + 1] then redis.call('HDEL', KEYS[1], ARGV[i]) end
end`;

/**
 * Each debtor has one hash, from target to version. Its writes need no deadlines: a record that lands late only causes
 * a needless delete, and a late `settle` removes only the version that it names.
 */
export class RedisLedger implements Ledger {
  readonly isExact = true;
  readonly #link: RedisLink;
  readonly #keyStart: string;
  readonly #channel: Channel | undefined;

  constructor(link: RedisLink, prefix: string, channel: Channel | undefined) {
    this.#link = link;
    this.#keyStart = prefix + LEDGER_ID;
    this.#channel = channel;
  }

  keyOf(debtor: string): string {
    return this.#keyStart + debtor;
  }

  /** Whether a key holds a ledger or marks, and so no entry. */
  isOwnKey(key: string): boolean {
    return key.startsWith(this.#keyStart);
  }

  async record(debtor: string, debts: Debt[], limit: number, origin: Origin): Promise<void> {
    for (const page of chunksOf(debts, PAGE)) {
      const message = owedMessage(origin, debtor, page);
      const head = [String(limit), EVERYTHING, this.#channel?.nameForScripts ?? '', message];
      const outcome = await this.#link.evaluate(RECORD, this.keyOf(debtor), [...head, ...page.flat()]);
      if (outcome === EMPTIED)
        await this.record(debtor, [[EVERYTHING, (page.at(-1) as Debt)[1]]], limit, origin);
      if (outcome !== PUBLISHED) await this.#publish(message);
    }
  }

  /** A ledger on a failed master of a cluster gives nothing, like one on a tier that is down. */
  async *load(debtor: string): AsyncIterable<Debt[]> {
    const key = this.keyOf(debtor);
    let cursor = '0';
    do {
      const [next, fields] = await this.#link
        .send<[Buffer, Buffer[]]>('hscan', key, [cursor, 'COUNT', String(PAGE)])
        .catch((error) => (this.#link.isOnFailedMaster(key) ? (['0', []] as const) : Promise.reject(error)));
      cursor = String(next);
      const debts: Debt[] = [];
      for (let at = 0; at < fields.length; at += 2) debts.push([String(fields[at]), String(fields[at + 1])]);
      yield debts;
    } while (cursor !== '0');
  }

  async covers(debtor: string, id: string): Promise<boolean> {
    const targets = targetsOver(id);
    const versions = await this.#link.send<unknown[]>('hmget', this.keyOf(debtor), targets);
    return versions.some((version) => version !== null);
  }

  async settle(debtor: string, debts: Debt[], origin?: Origin): Promise<void> {
    for (const page of chunksOf(debts, PAGE)) {
      await this.#link.evaluate(SETTLE, this.keyOf(debtor), page.flat());
      if (origin) await this.#channel?.publish(paidMessage(origin, debtor, page));
    }
  }

  /** If publishing is forbidden, the debts are still recorded, and other processes read them within a second. */
  async #publish(message: string): Promise<void> {
    try {
      await this.#channel?.publishForScript(await this.#link.ready(), message);
    } catch (error) {
      if (!isForbidden(error)) throw error;
    }
  }
}

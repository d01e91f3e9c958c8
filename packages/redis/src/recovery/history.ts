import { type History, isForbidden, type Mark } from '@tierfall/core';
import { MARK_HELPERS } from '../commands/mark-script.ts';
import { patternFor } from '../commands/scan.ts';
import { FORCED_HSET } from '../commands/script.ts';
import type { Connection } from '../connection/connection.ts';
import type { RedisLink } from '../connection/redis-link.ts';
import { IF_ALLOWED } from '../topology/if-allowed.ts';
import { suffixOf } from '../topology/key-on-each.ts';
import type { RedisLedger } from './ledger.ts';
import { MARKS_ID, Marker } from './marks.ts';

/** A server that goes back in time loses its latest writes, so the latest marks are enough to prove it. */
const MAX_WITNESSED = 128;
const MAX_HELD = 2048;

/**
 * ARGV: `Marker.timeFor`, whether the hash has been seen (0 or 1), the pattern of the cache's keys, the start of our own
 * keys, the latest of the marks in question, then their writers. Returns the floor and those writers' marks.
 */
const LOOK = `${MARK_HELPERS}${IF_ALLOWED}
-- In a script, SCAN sees just the shard that holds the hash, and passes any proxy.
local function isEmpty()
  local page = redis.pcall('SCAN', 0, 'MATCH', ARGV[3], 'COUNT', 1000)
  if page.err or tostring(page[1]) ~= '0' then return false end
  for _, key in ipairs(page[2]) do
    if string.sub(key, 1, #ARGV[4]) ~= ARGV[4] then return false end
  end
  return true
end

-- Whether the server evicts such hashes, and cannot have gone back in time: it was never promoted, and has not loaded
-- its data since the latest mark.
local function wasEvicted()
  local info = ifAllowed('INFO')
  local function field(name) return string.match(info, '\\n' .. name .. ':(%S+)') or '' end
  local evicts = string.find(field('maxmemory_policy'), '^allkeys') and (tonumber(field('evicted_keys')) or 0) > 0
  if not evicts or field('second_repl_offset') ~= '-1' then return false end
  if field('rdb_last_load_keys_loaded') == '0' and field('aof_enabled') == '0' then return true end
  return tonumber(ARGV[5]) > microseconds(ARGV[1]) - ((tonumber(field('uptime_in_seconds')) or 0) - 1) * 1000000
end

-- An empty server holds no old value, and a hash that was evicted proves nothing. So all earlier marks are waived.
if not redis.call('HGET', KEYS[1], 'floor') then
  local isWaived = ARGV[2] == '1' or isEmpty() or (ARGV[6] and wasEvicted())
  forcedHSET(KEYS[1], 'floor', isWaived and digits(microseconds(ARGV[1])) or '0')
end
local reply = redis.call('HMGET', KEYS[1], 'floor', unpack(ARGV, 6))

if redis.call('HLEN', KEYS[1]) > ${MAX_HELD} then
  local fields, marks = redis.call('HSCAN', KEYS[1], 0, 'COUNT', ${2 * MAX_HELD})[2], {}
  for i = 1, #fields, 2 do
    if fields[i] ~= 'floor' then marks[#marks + 1] = {fields[i], fields[i + 1]} end
  end
  table.sort(marks, function(one, other) return tonumber(one[2]) < tonumber(other[2]) end)
  local half = math.floor(#marks / 2)
  for i = 1, half do redis.call('HDEL', KEYS[1], marks[i][1]) end
  if tonumber(marks[half][2]) > tonumber(reply[1]) then redis.call('HSET', KEYS[1], 'floor', marks[half][2]) end
end
return reply`;

/** ARGV: writers and numbers. No mark is lowered. */
const RAISE = `${FORCED_HSET}
for i = 1, #ARGV, 2 do
  local held = tonumber(redis.call('HGET', KEYS[1], ARGV[i])) or 0
  if tonumber(ARGV[i + 1]) > held then forcedHSET(KEYS[1], ARGV[i], ARGV[i + 1]) end
end`;

/** Marks on a failed master of a cluster are passed over. They are asked for again once it is back. */
export class RedisHistory implements History {
  readonly #link: RedisLink;
  readonly #prefix: string;
  readonly #ledger: RedisLedger;
  readonly #own = new Map<string, string>();
  /** Absent until a cache has asked for marks: an adapter alone has no use for them. */
  #markers: WeakMap<Connection, Marker> | undefined;

  constructor(link: RedisLink, prefix: string, ledger: RedisLedger) {
    this.#link = link;
    this.#prefix = prefix;
    this.#ledger = ledger;
  }

  markerOn(connection: Connection): Marker | undefined {
    if (this.#markers?.has(connection) === false) {
      this.#markers.set(connection, new Marker(connection, this.#prefix, this.#own));
    }
    return this.#markers?.get(connection);
  }

  own(): Mark[] {
    return [...this.#own];
  }

  async missing(marks: Mark[]): Promise<Mark[]> {
    this.#markers ??= new WeakMap();
    const connection = await this.#link.ready();
    const marker = this.markerOn(connection) as Marker;
    const groups = bySuffix(marks);
    for (const suffix of connection.liveServers.flatMap((server) => marker.keys.suffixesOn(server))) {
      if (!groups.has(suffix)) groups.set(suffix, []);
    }
    const looks = [...groups].map(([suffix, group]) =>
      this.#ifAtHand(this.#keyOf(suffix), () => this.#missingOn(marker, suffix, group)),
    );
    const missing = (await Promise.all(looks)).flat();
    marker.hasSeenHashes = true;
    return missing;
  }

  forget(marks: Mark[]): void {
    for (const [writer, number] of marks) if (this.#own.get(writer) === number) this.#own.delete(writer);
  }

  async restore(marks: Mark[]): Promise<void> {
    const raise = ([suffix, group]: [string, Mark[]]): Promise<unknown> =>
      this.#link.evaluate(RAISE, this.#keyOf(suffix), group.flat());
    await Promise.all([...bySuffix(marks)].map(raise));
  }

  async witness(tier: string, marks: Mark[]): Promise<void> {
    await this.#link.evaluate(RAISE, this.#ledger.keyOf(witnessOf(tier)), marks.flat());
  }

  /** Witnessed marks are stored in a ledger's form, so `RedisLedger` loads them and removes the old ones. */
  async witnessed(tier: string): Promise<Mark[]> {
    const marks: Mark[] = [];
    for await (const page of this.#ledger.load(witnessOf(tier))) marks.push(...page);
    marks.sort(([, one], [, other]) => Number(other) - Number(one));
    // A quiet shard keeps its share, however busy the others are.
    const groups = [...bySuffix(marks).values()];
    const old = groups.flatMap((group) => group.splice(Math.ceil(MAX_WITNESSED / groups.length)));
    await this.#ledger.settle(witnessOf(tier), old);
    return groups.flat();
  }

  async #missingOn(marker: Marker, suffix: string, marks: Mark[]): Promise<Mark[]> {
    const key = this.#keyOf(suffix);
    const head = [
      `${marker.timeFor(key)}`,
      `${+marker.hasSeenHashes}`,
      patternFor(this.#prefix),
      this.#ledger.keyOf(''),
      `${Math.max(0, ...marks.map(([, number]) => Number(number)))}`,
    ];
    const args = [...head, ...marks.map(([writer]) => writer)];
    const [floor, ...held] = await this.#link.evaluate<(Buffer | null)[]>(LOOK, key, args);
    const missing = marks.filter(
      ([, number], at) => Number(number) > Math.max(Number(held[at]), Number(floor)),
    );
    this.#forgetEarlierWriters(suffix, marks, missing);
    return missing;
  }

  /**
   * Forgets the marks of this process's earlier connections that the server holds. Any rollback that loses them also
   * loses the latest connection's mark.
   */
  #forgetEarlierWriters(suffix: string, asked: Mark[], missing: Mark[]): void {
    const earlier = (bySuffix(this.own()).get(suffix) ?? []).slice(0, -1);
    for (const [writer] of earlier) {
      const isWriter = ([other]: Mark): boolean => other === writer;
      if (asked.some(isWriter) && !missing.some(isWriter)) this.#own.delete(writer);
    }
  }

  async #ifAtHand(key: string, work: () => Promise<Mark[]>): Promise<Mark[]> {
    try {
      return await work();
    } catch (error) {
      if (isForbidden(error) || this.#link.isOnFailedMaster(key)) return [];
      throw error;
    }
  }

  #keyOf(suffix: string): string {
    return this.#prefix + MARKS_ID + suffix;
  }
}

function witnessOf(tier: string): string {
  return `~marks-of:${tier}`;
}

function bySuffix(marks: Mark[]): Map<string, Mark[]> {
  const groups = new Map<string, Mark[]>();
  for (const mark of marks) groups.set(suffixOf(mark[0]), [...(groups.get(suffixOf(mark[0])) ?? []), mark]);
  return groups;
}

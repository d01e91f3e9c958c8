// Each connection notes on each server how far its writes have come: see "Servers that go back in time" in
// docs/design.md. The marks lie in one hash, from writer to number. Its field "floor" stands for every lower mark.
import { newToken } from '@tierfall/core';
import type { Connection } from './connection.ts';
import { KeyOnEach } from './key-on-each.ts';
import { LEDGER_ID } from './ledger.ts';
import { FORCED_HSET } from './script.ts';

/** It lies among the ledgers, which `clear` and `keys` pass over, in version 0.1.0 too. */
export const MARKS_ID = `${LEDGER_ID}~marks`;

/** What a write takes along to raise a mark, or a probe to check one. */
export interface Marking {
  readonly key: string;
  readonly writer: string;
  /** For the script: "<writer> <last number taken> <`timeFor` the key> <raises: 0 or 1> <has seen the hash: 0 or 1>". */
  readonly text: string;
}

/** One connection's marks. A new connection is a new writer, so no later write can hide that an earlier one was lost. */
export class Marker {
  readonly keys: KeyOnEach;
  /** Whether the servers' hashes are known to have been there. One that is gone after that was evicted or flushed. */
  hasSeenHashes = false;
  readonly #name = newToken();
  readonly #connection: Connection;
  readonly #start: string;
  readonly #own: Map<string, string>;

  /** `own` outlives the connection. It gets each mark that a server has taken. */
  constructor(connection: Connection, prefix: string, own: Map<string, string>) {
    this.#connection = connection;
    this.#start = prefix + MARKS_ID;
    this.keys = new KeyOnEach(connection, this.#start);
    this.#own = own;
  }

  /** A writer's name ends in the suffix of the hash that holds its marks. */
  next(suffix: string, raises: boolean): Marking {
    const [key, writer] = [this.#start + suffix, this.#name + suffix];
    const text = `${writer} ${this.#own.get(writer) ?? 0} ${this.timeFor(key)} ${+raises} ${+this.hasSeenHashes}`;
    return { key, writer, text };
  }

  taken({ writer }: Marking, number: number): void {
    if (number > Number(this.#own.get(writer) ?? 0)) this.#own.set(writer, String(number));
  }

  /** The server's time in milliseconds, and never ahead of that. A floor is exact where scripts may call TIME. */
  timeFor(key: string): number {
    return this.#connection.timeBeside(key) ?? Date.now();
  }
}

/** What the scripts that make a new mark or floor have in common. */
export const MARK_HELPERS = `${FORCED_HSET}
-- Marks and floors are microseconds by the server's clock. By a host's, a floor from one that is ahead would stand for
-- writes that are still to come, and hide their loss.
local function microseconds(estimate)
  local time = redis.pcall('TIME')
  return time.err and estimate * 1000 or time[1] * 1000000 + time[2]
end

local function digits(number)
  return string.format('%.0f', number)
end
`;

/**
 * Returns the number of the mark that it raised, or 0. Returns false if the server has lost a mark that it took on this
 * very connection, as behind a proxy it can.
 */
export const MARK_FUNCTION = `${MARK_HELPERS}
local function mark(key, marking)
  local writer, taken, estimate, raises, hasSeen = string.match(marking, '(%S+) (%d+) (%d+) (%d) (%d)')
  local held, floor = unpack(redis.call('HMGET', key, writer, 'floor'))
  local reached = math.max(tonumber(held) or 0, tonumber(floor) or 0)
  if not floor and hasSeen == '1' then
    reached = math.max(reached, tonumber(taken), microseconds(estimate))
    forcedHSET(key, 'floor', digits(reached))
  elseif reached < tonumber(taken) then
    return false
  end
  if raises == '0' then return 0 end
  -- Above the floor, even where that was set by another clock.
  local number = math.max(reached + 1, estimate * 1000)
  forcedHSET(key, writer, digits(number))
  return number
end
`;

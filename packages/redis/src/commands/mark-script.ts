// How a write raises its connection's mark. recovery/marks.ts tells what the marks are for.
import type { KeyOnEach } from '../topology/key-on-each.ts';
import { FORCED_HSET } from './script.ts';

/** What a write takes along to raise a mark, or a probe to check one. */
export interface Marking {
  readonly key: string;
  readonly writer: string;
  /** For the script: "<writer> <last number taken> <`timeFor` the key> <raises: 0 or 1> <has seen the hash: 0 or 1>". */
  readonly text: string;
}

/** Gives one connection's writes their markings. */
export interface Markings {
  readonly keys: KeyOnEach;
  next(suffix: string, raises: boolean): Marking;
  /** The server has raised the mark to this number. */
  taken(marking: Marking, number: number): void;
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

import { createHash } from 'node:crypto';
import { LEASE_GRACE_MS, LEASE_MS } from '@tierfall/core';

/** A Lua script. Keys and values are only ever its arguments, never its text. */
export interface Script {
  readonly text: string;
  readonly sha: string;
}

const FAR_AHEAD = Date.UTC(2300);
/** Lua takes about 10 ms for each megabyte that it reads. After this much, a script leaves its other keys for later. */
export const MAX_BYTES_READ = 512 * 1024;

/**
 * A lease is a line in front of the key's entry, so whatever replaces that voids it. This pattern gives its token, a zero
 * if another cache waits for it, its end, and where the entry starts. Older versions read that zero as part of the number.
 */
export const LEASE_LINE = String.raw`'^tfl (%S+) (0?)(%d+)\n()'`;

/** What the scripts have in common. Redis makes all these functions anew in each call. They need the local `mayRead`. */
export const HELPERS = `
local function errorText(thrown)
  return type(thrown) == 'table' and thrown.err or tostring(thrown)
end

-- As in MGET, a key of another type holds nothing.
local function get(key)
  local stored = redis.pcall('GET', key)
  if type(stored) == 'table' then return not string.find(stored.err, 'WRONGTYPE') and redis.call('GET', key) end
  if stored then mayRead = mayRead - #stored end
  return stored
end

-- A full server refuses SET, but only until the script has written anything, as a delete does. So before such a write
-- the script asks, with a SET that changes nothing, and then refuses by itself. This is the server's error, or false.
local whyFull
local function askIfFull(key)
  if whyFull ~= nil then return end
  local reply = redis.pcall('SET', key, '', redis.call('PTTL', key) == -2 and 'XX' or 'NX')
  whyFull = type(reply) == 'table' and string.find(reply.err or '', 'OOM') and reply.err or false
end

local function set(key, data, px)
  if px == '0' then return redis.call('SET', key, data) end
  if px == 'KEEPTTL' then return redis.call('SET', key, data, px) end
  return redis.call('SET', key, data, 'PX', px)
end

-- Stores what needs room.
local function put(key, data, px)
  if whyFull then error(whyFull, 0) end
  local reply = set(key, data, px)
  whyFull = false
  return reply
end

-- Lets a full server take the next SET. The HDEL changes nothing, and counts as a write.
local function force(key)
  askIfFull(key)
  if whyFull then redis.pcall('HDEL', key, '') end
end

-- Stores what needs no more room than the key has.
local function rewrite(key, data, px)
  force(key)
  return set(key, data, px)
end

-- Reads the clock without TIME: makes the key expire at a known moment, and subtracts the time that is left until then.
-- The key is then put back as it was.
local function timeByExpiry(key)
  local stored, left = get(key), redis.call('PTTL', key)
  force(key)
  redis.call('SET', key, '', 'PXAT', '${FAR_AHEAD}')
  local now = ${FAR_AHEAD} - redis.call('PTTL', key)
  if not stored then redis.call('SET', key, '', 'PXAT', '1')
  else set(key, stored, left == -1 and '0' or string.format('%.0f', math.max(left, 1))) end
  return now
end

-- Returns the server's time, or else nil and the reason. ElastiCache Serverless refuses TIME in a script.
local function clock(key)
  local time = redis.pcall('TIME')
  if not time.err then return time[1] * 1000 + math.floor(time[2] / 1000) end
  local ok, now = pcall(timeByExpiry, key)
  if ok then return now end
  return nil, 'TIME is refused in scripts, and an expiry could not stand in for it: ' .. errorText(now)
end

-- Returns the entry, and if there is a lease, its token, its end and whether it is awaited.
local function split(stored)
  local holder, note, ends, start = string.match(stored, ${LEASE_LINE})
  return holder and string.sub(stored, start) or stored, holder, tonumber(ends), note == '0'
end

-- If the entry is fresh at that time, returns its tokens as they stand in the header, and where its lifetime ends.
local function freshAt(entry, time)
  local expiry, rest, tokens = string.match(entry, '^tf1 ([%d-]+) [%d-]+ ()%a%d+([^\\n]*)')
  if expiry == '-' or (tonumber(expiry) or 0) > tonumber(time) then return tokens, rest end
end

local function leaseLine(token, ends, isAwaited)
  return string.format(isAwaited and 'tfl %s 0%.0f\\n' or 'tfl %s %.0f\\n', token, ends)
end

-- With no px, the key keeps its TTL if that is long enough.
local function lease(store, key, entry, token, now, isAwaited, px)
  if not px then
    local left = redis.call('PTTL', key)
    px = left == -1 and '0' or string.format('%.0f', math.max(left, ${LEASE_GRACE_MS}))
  end
  return store(key, leaseLine(token, now + ${LEASE_MS}, isAwaited) .. entry, px)
end
`;

/**
 * A server that is out of memory refuses HSET, except in a script that has written already. `forcedHSET` uses that, and
 * returns nil if the plain HSET succeeded.
 */
export const FORCED_HSET = `
local function forcedHSET(key, ...)
  if type(redis.pcall('HSET', key, ...)) == 'number' then return end
  redis.call('HDEL', key, '')
  return redis.call('HSET', key, ...)
end
`;

export function scriptOf(text: string): Script {
  return { text, sha: createHash('sha1').update(text).digest('hex') };
}

import { createHash } from 'node:crypto';
import { LEASE_GRACE_MS, LEASE_MS } from '@tierfall/core';

/** A Lua script. Keys and values are only ever its arguments, never its text. */
export interface Script {
  readonly text: string;
  readonly sha: string;
}

const FAR_AHEAD = Date.UTC(2300);

/** What the scripts have in common. A lease is a line in front of the key's entry, so whatever replaces that voids it. */
const HELPERS = `
local function errorText(thrown)
  return type(thrown) == 'table' and thrown.err or tostring(thrown)
end

local function put(key, data, px)
  if px == '0' then return redis.call('SET', key, data) end
  return redis.call('SET', key, data, 'PX', px)
end

-- Reads the clock without TIME: makes the key expire at a known moment, and subtracts the time that is left until then.
-- The key is then put back as it was.
local function timeByExpiry(key)
  local stored, left = redis.pcall('GET', key), redis.call('PTTL', key)
  redis.call('SET', key, '', 'PXAT', '${FAR_AHEAD}')
  local now = ${FAR_AHEAD} - redis.call('PTTL', key)
  if type(stored) ~= 'string' then redis.call('SET', key, '', 'PXAT', '1')
  else put(key, stored, left == -1 and '0' or string.format('%.0f', math.max(left, 1))) end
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

-- Returns the entry, and the lease's token and end if there is one.
local function split(stored)
  local holder, ends, start = string.match(stored, '^tfl (%S+) (%d+)\\n()')
  return holder and string.sub(stored, start) or stored, holder, tonumber(ends)
end

-- If the entry is fresh at that time, returns its tokens as they stand in the header, and where its lifetime ends.
local function freshAt(entry, time)
  local expiry, rest, tokens = string.match(entry, '^tf1 ([%d-]+) [%d-]+ ()%a%d+([^\\n]*)')
  if expiry == '-' or (tonumber(expiry) or 0) > tonumber(time) then return tokens, rest end
end

-- A script reads the clock once, so all its leases end together.
local leaseEnd
local function lease(key, entry, token, now)
  leaseEnd = leaseEnd or string.format(' %.0f\\n', now + ${LEASE_MS})
  if entry == '' then return put(key, 'tfl ' .. token .. leaseEnd, '${LEASE_GRACE_MS}') end
  local left = redis.call('PTTL', key)
  local px = left == -1 and '0' or string.format('%.0f', math.max(left, ${LEASE_GRACE_MS}))
  return put(key, 'tfl ' .. token .. leaseEnd .. entry, px)
end
`;

/** A server that is out of memory refuses HSET, except in a script that has written already. */
export const FORCED_HSET = `
local function forcedHSET(key, ...)
  if type(redis.pcall('HSET', key, ...)) == 'number' then return end
  redis.call('HDEL', key, '')
  redis.call('HSET', key, ...)
end
`;

export function scriptOf(body: string): Script {
  const text = HELPERS + body;
  return { text, sha: createHash('sha1').update(text).digest('hex') };
}

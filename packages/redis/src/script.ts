import { createHash } from 'node:crypto';
import { LEASE_GRACE_MS, LEASE_MS } from '@tierfall/core';

/** A Lua script. Keys and values are only ever its arguments, never its text. */
export interface Script {
  readonly text: string;
  readonly sha: string;
}

/** What the scripts have in common. A lease is a line in front of the key's entry, so whatever replaces that voids it. */
const HELPERS = `
local function clock()
  local time = redis.call('TIME')
  return time[1] * 1000 + math.floor(time[2] / 1000)
end

local function put(key, data, px)
  if px == '0' then return redis.call('SET', key, data) end
  return redis.call('SET', key, data, 'PX', px)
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

local function lease(key, entry, token, now)
  local left = entry == '' and 0 or redis.call('PTTL', key)
  local line = 'tfl ' .. token .. string.format(' %.0f\\n', now + ${LEASE_MS})
  return put(key, line .. entry, left == -1 and '0' or string.format('%.0f', math.max(left, ${LEASE_GRACE_MS})))
end

local function errorText(thrown)
  return type(thrown) == 'table' and thrown.err or tostring(thrown)
end
`;

export function scriptOf(body: string): Script {
  const text = HELPERS + body;
  return { text, sha: createHash('sha1').update(text).digest('hex') };
}

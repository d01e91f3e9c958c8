// The write script's steps that make a new entry of the one that is there. It defines each only when it needs it.
import { EXPIRY_NAME } from '@tierfall/core';

/** Adds to an entry that is a whole number, or to the counter at 0 in `data` if there is no fresh one. */
export const INCREMENT_FUNCTION = `
local function increment(key, entry, time, px, data)
  local by, latest, start = string.match(data, '(%S+) (%S+) (.*)')
  local expiry = string.match(entry, '^tf1 (%d+) ')
  if entry == '' or (expiry and tonumber(expiry) <= tonumber(time)) then entry = start else px = 'KEEPTTL' end
  local head, ends, stale, length, count = string.match(entry, '^(tf1 (%S+) (%S+) t)(%d+)\\n(%-?%d+)$')
  local function ms(text) return text == '-' and math.huge or tonumber(string.match(text, '^%d+$') or '') end
  if not head or #count > 15 or #count ~= tonumber(length) or digits(count + 0) ~= count or not (ms(ends) and ms(stale)) then
    return false, {false}
  end
  if px == 'KEEPTTL' and ms(ends) + ms(stale) > ms(latest) then return false, {false} end
  local sum = digits(count + by)
  return put(key, head .. #sum .. '\\n' .. sum, px), {entry}
end
`;

/** `madeStale`, on the stored form. Gives the new entry and its TTL, or nothing if none is left. */
export const STALE_FUNCTION = `
local function madeStale(entry, data)
  local at, word, kind = string.match(data, '(%S+) (%S+) (%S+)')
  local expiry, window, size, tokens, start = string.match(entry, '^tf1 ([%d-]+) ([%d-]+) (%a%d+)([^\\n]*)()')
  if not expiry then return end
  at, expiry, window = tonumber(at), tonumber(expiry) or math.huge, tonumber(window) or math.huge
  local ends = expiry + window
  local since, others = string.match(tokens, '^ %[%["${EXPIRY_NAME}","(%d+) [^"]*"%](.*)')
  if not since then
    since, others = kind == 'tag' and at or math.min(expiry, at), #tokens > 3 and ',' .. string.sub(tokens, 3) or ']'
    if kind ~= 'tag' then ends = since + window end
  end
  if ends <= at then return end
  local isEndless = ends == math.huge
  local note = '["${EXPIRY_NAME}","' .. digits(since + 0) .. ' ' .. word .. '"]'
  local header = 'tf1 0 ' .. (isEndless and '-' or digits(ends)) .. ' ' .. size .. ' [' .. note .. others
  return header .. string.sub(entry, start), isEndless and '0' or digits(ends - at)
end
`;

/** `withHold`, on the stored form. Gives the new record and its TTL, or nothing if no hold is left. */
export const HOLD_FUNCTION = `
local function withHold(record, holder, data, now)
  local ms, kept = string.match(data, '(%d+) (%d+)')
  local holds, last = {}, 0
  local function add(one, ends)
    holds[#holds + 1] = one .. ' ' .. digits(ends)
    last = math.max(last, ends)
  end
  for other, ends in string.gmatch(string.match(record, '\\n(.*)') or '', '(%S+) (%d+)') do
    if other ~= holder and ends + kept > now then add(other, ends + 0) end
  end
  if ms ~= '0' then add(holder, now + ms) end
  if last == 0 then return end
  local payload = table.concat(holds, ' ')
  return 'tf1 ' .. digits(last) .. ' ' .. kept .. ' t' .. #payload .. '\\n' .. payload, digits(last + kept - now)
end
`;

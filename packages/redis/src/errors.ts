import { TierError, toError } from '@tierfall/core';

const OUT_OF_SERVICE = /\b(READONLY|LOADING|MASTERDOWN|CLUSTERDOWN|BUSY|NOAUTH|WRONGPASS)\b/;
const FORBIDDEN = /\bNOPERM\b|user executing the script|ACL failure/;

const GRANT_COMMANDS = 'grant +@read +@write +@scripting +time +ping +select and ~<prefix>*';
const GRANT_CHANNELS = 'grant +publish +subscribe and &<prefix>*, or pass sync: false to RedisAdapter';

/** Only the message is kept: an ioredis error carries its command, with values and passwords. */
export function fromClientError(thrown: unknown): TierError {
  if (thrown instanceof TierError) return thrown;
  const { name, message, code } = toError(thrown) as NodeJS.ErrnoException;
  if (name === 'ReplyError' || isMovingSlot(thrown)) return fromReply(message);
  return new TierError('UNREACHABLE', message || (code ?? name));
}

/** ioredis answers TRYAGAIN by asking a random node, so the last error before it gives up may be any redirection. */
export function isMovingSlot(thrown: unknown): boolean {
  return toError(thrown).message.startsWith('Too many Cluster redirections');
}

/** UNREACHABLE means that the tier is down; the other codes concern one call. */
export function fromReply(reply: string): TierError {
  const message = reply.replace(/,? with args beginning with.*/s, '');
  if (FORBIDDEN.test(message))
    return new TierError('FORBIDDEN', `Redis forbids this (${message}): ${GRANT_COMMANDS}`);
  return new TierError(OUT_OF_SERVICE.test(message) ? 'UNREACHABLE' : 'REFUSED', message);
}

export function syncForbidden(): TierError {
  return new TierError(
    'FORBIDDEN',
    `Redis forbids the channel that keeps processes in step: ${GRANT_CHANNELS}`,
  );
}

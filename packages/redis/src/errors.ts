import { ErrorReply, TierError, toError } from '@tierfall/core';

const OUT_OF_SERVICE = /\b(READONLY|LOADING|MASTERDOWN|CLUSTERDOWN|BUSY|NOAUTH|WRONGPASS)\b/;
const FORBIDDEN = /\bNOPERM\b|user executing the script|ACL failure/;

const GRANT_ALL =
  'grant what is missing of ~<prefix>* &<prefix>* +ping +select +time +eval +evalsha +get +mget +set +unlink +pttl +scan ' +
  '+hset +hget +hmget +hdel +hlen +hscan +publish +subscribe +cluster|slots +asking';
const GRANT_CHANNELS = 'grant +publish +subscribe and &<prefix>*, or pass sync: false to RedisAdapter';

/** A cluster that cannot read its slots keeps the reason in `lastNodeError`. */
type ClientError = NodeJS.ErrnoException & { lastNodeError?: unknown };

/** Only the message is kept: an ioredis error carries its command, with values and passwords. */
export function fromClientError(thrown: unknown): TierError {
  if (thrown instanceof TierError) return thrown;
  const { name, message, code, lastNodeError }: ClientError = toError(thrown);
  if (lastNodeError) return fromClientError(lastNodeError);
  if (name === 'ReplyError' || isMovingSlot(thrown)) return fromReply(message);
  return new TierError('UNREACHABLE', withoutArguments(message) || (code ?? name));
}

/** ioredis answers TRYAGAIN by asking a random node, so the last error before it gives up may be any redirection. */
export function isMovingSlot(thrown: unknown): boolean {
  return toError(thrown).message.startsWith('Too many Cluster redirections');
}

/** UNREACHABLE means that the tier is down; the other codes concern one call. */
export function fromReply(reply: string): TierError {
  const message = withoutArguments(reply);
  if (FORBIDDEN.test(message))
    return new ErrorReply('FORBIDDEN', `Redis forbids this (${message}): ${GRANT_ALL}`);
  return new ErrorReply(OUT_OF_SERVICE.test(message) ? 'UNREACHABLE' : 'REFUSED', message);
}

export function isForbidden(error: unknown): boolean {
  return error instanceof TierError && error.code === 'FORBIDDEN';
}

export function connectionClosed(): TierError {
  return new TierError('UNREACHABLE', 'the connection was closed');
}

export function subscriptionLost(): TierError {
  return new TierError('UNREACHABLE', 'the subscription was lost');
}

export function syncForbidden(): TierError {
  return new TierError(
    'FORBIDDEN',
    `Redis forbids the channel that keeps processes in step: ${GRANT_CHANNELS}`,
  );
}

/** Redis echoes the arguments of a command that it does not know, and AUTH may be one. */
function withoutArguments(message: string): string {
  return message.replace(/,? with args beginning with.*/s, '');
}

import { TierError } from '../api/errors.ts';
import { originOf, parseMessage } from '../format/messages.ts';
import type { BroadcastListener } from '../port/broadcast.ts';

/** The caches that share one subscription. */
export class BroadcastListeners extends Set<BroadcastListener> {
  #mayPublish = true;

  notePublished(): void {
    this.#mayPublish = true;
  }

  /** The server forbids publishing. The listeners hear of that once, so that writes go on. With no listener, it throws. */
  noteRefusal(refusal: Error): void {
    if (this.size === 0) throw refusal;
    if (this.#mayPublish) for (const listener of this) listener.faulted(refusal, false);
    this.#mayPublish = false;
  }

  /** Tells each of them of a message, except the one that sent it. `prefix` is what the message's targets start with. */
  deliver(text: string, prefix: string): void {
    const origin = originOf(text);
    for (const listener of this) {
      if (listener.origin === origin) continue;
      const message = parseMessage(text, prefix);
      if (message === undefined)
        listener.faulted(new TierError('BAD_ENTRY', 'a sync message cannot be read'), true);
      else if ('targets' in message) listener.changed(message.targets, origin);
      else if ('paid' in message) listener.paid?.(message.debtor, message.paid, origin);
      else listener.owed(message.debtor, message.debts, origin);
    }
  }
}

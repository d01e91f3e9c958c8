import { ErrorReply, TierError } from '../../api/errors.ts';
import type { Entry, Expiry, NewEntry, Tokens } from '../../format/entry.ts';
import type { Hold } from '../../format/holds.ts';
import type { Origin } from '../../format/messages.ts';
import type { Broadcast } from '../../port/broadcast.ts';
import type { Leases } from '../../port/leases.ts';
import { commit, type Edit, expire, hold, makeStale, release, renew, replace, write } from './edits.ts';
import type { Items } from './items.ts';
import { UnknownOutcome } from './swaps.ts';

/** A store's calls on one id, leases included, for any server that has compare-and-swap. */
export abstract class ItemStore {
  readonly shared = true;
  readonly leases: Leases = {
    take: (id, request) => this.withItemsOf(id, (items) => items.take(id, request)),
    renew: (id, token) => this.#edit(id, renew(token)),
    commit: (id, token, entry, origin) => this.#editAsHolder(id, commit(token, entry), origin),
    replace: (id, token, entry, origin) => this.#editAsHolder(id, replace(token, entry), origin),
    release: (id, token) => this.#edit(id, release(token)),
    look: (id) => this.withItemsOf(id, async (items) => (await items.readInTurn(id)).lease),
    serverTime: () => this.serverTime(),
  };
  abstract readonly broadcast: Broadcast | undefined;

  read(id: string): Promise<Entry | undefined> {
    return this.withItemsOf(id, (items) => items.read(id));
  }

  write(id: string, entry: NewEntry, origin?: Origin): Promise<unknown> {
    return this.announced(this.#edit(id, write(entry)), id, origin);
  }

  async expire(id: string, ttl: number, origin?: Origin): Promise<Tokens | undefined> {
    let tokens: Tokens | undefined;
    const edit = expire(ttl, (latest) => {
      tokens = latest;
    });
    await this.announced(this.#edit(id, edit), id, origin);
    return tokens;
  }

  makeStale(id: string, expiry: Expiry, origin?: Origin): Promise<unknown> {
    return this.announced(this.#edit(id, makeStale(id, expiry)), id, origin);
  }

  async hold(id: string, request: Hold, origin?: Origin): Promise<void> {
    if ((await this.#editAsHolder(id, hold(request), origin)) || request.ms === 0) return;
    throw new TierError('REFUSED', 'a hold was not placed, as others kept changing its record');
  }

  remove(id: string, origin?: Origin): Promise<unknown> {
    return this.announced(
      this.withItemsOf(id, (items) => items.remove(id)),
      id,
      origin,
    );
  }

  /** Runs the work on the id's server, in the order of the calls. */
  protected abstract withItemsOf<T>(id: string, work: (items: Items) => Promise<T>): Promise<T>;

  protected serverTime(): number | undefined {
    return undefined;
  }

  /**
   * The message leaves only once the change has been answered. If both left together, another process could drop k from
   * memory, and read the old k back before the delete arrives.
   */
  protected announced(
    change: Promise<unknown>,
    target: string,
    origin: Origin | undefined,
  ): Promise<unknown> {
    const { broadcast } = this;
    return broadcast && origin ? change.then(() => broadcast.announce(target, origin)) : change;
  }

  #edit(id: string, edit: Edit): Promise<boolean> {
    return this.withItemsOf(id, (items) => items.edit(id, edit));
  }

  async #editAsHolder(id: string, edit: Edit, origin: Origin | undefined): Promise<boolean> {
    const isMade = await this.#edit(id, edit).catch(async (error) => {
      if (error instanceof UnknownOutcome && origin)
        await this.broadcast?.announce(id, origin).catch(() => {});
      throw error;
    });
    // The edit is stored. If the announcement fails, do not throw an `ErrorReply`: callers take that for "not stored".
    if (isMade && origin) await this.broadcast?.announce(id, origin).catch(asPlainFailure);
    return isMade;
  }
}

function asPlainFailure(error: unknown): never {
  throw error instanceof ErrorReply ? new TierError(error.code, error.message) : error;
}

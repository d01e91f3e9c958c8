import { isForbidden, TierError } from '../../api/errors.ts';
import { EVERYTHING, LEDGER_ID, targetsOver } from '../../format/ids.ts';
import { type Debt, type Origin, owedMessage, paidMessage } from '../../format/messages.ts';
import { newToken } from '../../format/tokens.ts';
import type { Ledger } from '../../port/ledger.ts';
import { type Edit, NOTHING } from '../cas/edits.ts';
import type { DriverBroadcast } from './driver-broadcast.ts';
import type { DriverLink } from './driver-link.ts';

/**
 * Keeps each debt in a row of its own, so that processes do not contend for one row. The row's id names the debtor and
 * the target, and its value is the debt's version.
 */
export class RowLedger implements Ledger {
  readonly isExact = true;
  readonly #link: DriverLink;
  readonly #broadcast: DriverBroadcast | undefined;

  constructor(link: DriverLink, broadcast: DriverBroadcast | undefined) {
    this.#link = link;
    this.#broadcast = broadcast;
  }

  async record(debtor: string, debts: Debt[], limit: number, origin: Origin): Promise<void> {
    await this.#put(debtor, debts);
    // Where publishing is forbidden, other processes find the debts within a second.
    await this.#broadcast?.announceDebts(owedMessage, debtor, debts, origin).catch((error) => {
      if (!isForbidden(error)) throw error;
    });
    // Checking the limit reads the whole ledger. So do it in the background, about once per `limit / 2` recorded debts.
    if (Math.random() * limit < 2 * debts.length) this.#collapseIfOver(debtor, limit).catch(() => {});
  }

  async covers(debtor: string, id: string): Promise<boolean> {
    const narrow = targetsOver(id).filter((target) => target !== EVERYTHING);
    return (await this.#read(debtor, narrow)).length > 0 || (await this.#readCollapsed(debtor)).length > 0;
  }

  async *load(debtor: string): AsyncIterable<Debt[]> {
    const [{ cells }, start] = [await this.#link.ready(), idOf(debtor, '')];
    for await (const ids of cells.rows.scan(start)) {
      yield await this.#read(
        debtor,
        ids.map((id) => id.slice(start.length)),
      );
    }
    yield await this.#readCollapsed(debtor);
  }

  async settle(debtor: string, debts: Debt[], origin?: Origin): Promise<void> {
    const { items } = await this.#link.ready();
    const settle = ([target, version]: Debt): Promise<boolean> =>
      items.edit(idOf(debtor, target), {
        creates: false,
        keepsEntry: true,
        apply: ({ stored }) => (stored?.toString() === version ? NOTHING : undefined),
      });
    await Promise.all(debts.map(settle));
    if (origin) await this.#broadcast?.announceDebts(paidMessage, debtor, debts, origin);
  }

  async #put(debtor: string, debts: Debt[]): Promise<void> {
    const { items } = await this.#link.ready();
    const put = async ([target, version]: Debt): Promise<void> => {
      let isThere = false;
      // A starting process records again every debt that it has loaded. Skip the write if the row has this version.
      const apply: Edit['apply'] = ({ stored }) => {
        isThere = stored?.toString() === version;
        return isThere ? undefined : { stored: Buffer.from(version), keepUntil: Infinity };
      };
      // With `keepsEntry`, a failure never deletes the row, which may hold another process's debt.
      if ((await items.edit(idOf(debtor, target), { creates: true, keepsEntry: true, apply })) || isThere)
        return;
      throw new TierError('REFUSED', 'a debt was not recorded, as others kept changing its row');
    };
    await Promise.all(debts.map(put));
  }

  /**
   * Reads the debt on the whole cache. Call it last: if another process has meanwhile collapsed the single debts into
   * that one, it is still found.
   */
  #readCollapsed(debtor: string): Promise<Debt[]> {
    return this.#read(debtor, [EVERYTHING]);
  }

  /** The debt on the whole cache is recorded first, so a failure half-way loses nothing. */
  async #collapseIfOver(debtor: string, limit: number): Promise<void> {
    const debts: Debt[] = [];
    for await (const page of this.load(debtor)) for (const debt of page) debts.push(debt);
    if (debts.length <= limit) return;
    await this.#put(debtor, [[EVERYTHING, newToken()]]);
    await this.settle(debtor, debts);
  }

  async #read(debtor: string, targets: string[]): Promise<Debt[]> {
    const { cells } = await this.#link.ready();
    const items = await Promise.all(targets.map((target) => cells.read(idOf(debtor, target))));
    return targets.flatMap((target, index): Debt[] => {
      const version = items[index]?.stored?.toString();
      return version === undefined ? [] : [[target, version]];
    });
  }
}

function idOf(debtor: string, target: string): string {
  return `${LEDGER_ID}${JSON.stringify(debtor)}:${target}`;
}

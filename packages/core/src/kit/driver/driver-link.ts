import type { StoreSettings } from '../../port/store.ts';
import { Items } from '../cas/items.ts';
import type { Unanswered } from '../cas/swaps.ts';
import { Link } from '../link/link.ts';
import { DriverConnection } from './connection.ts';
import type { Driver } from './driver.ts';
import { RowCells } from './row-cells.ts';

/** A connection with its `cells`, which read and swap single rows, and its `items`, which order and merge edits. */
export class ItemConnection extends DriverConnection {
  readonly cells = new RowCells(this);
  readonly items: Items;

  constructor(unanswered: Unanswered, ...rest: ConstructorParameters<typeof DriverConnection>) {
    super(...rest);
    this.items = new Items(this.cells, unanswered);
  }
}

export type DriverLink = Link<ItemConnection>;

/** After a reconnect, calls `onUnanswered` with each id whose write got no answer, once that write can no longer land. */
export function linkTo(
  driver: Driver<unknown>,
  settings: StoreSettings,
  onUnanswered: (id: string) => void,
): DriverLink {
  const unanswered: Unanswered = new Map();
  const link: DriverLink = new Link(settings, async (attempt) => {
    const connection: ItemConnection = new ItemConnection(unanswered, driver, settings, (error, wasIdle) =>
      link.lose(connection, error, wasIdle),
    );
    await link.open(connection, async () => {
      await link.limit.learnFrom(connection.open(link.limit.of(attempt)));
      for (const id of await connection.items.swaps.stopLateWrites()) onUnanswered(id);
    });
    return connection;
  });
  return link;
}

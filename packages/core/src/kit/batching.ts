import { detached } from '../util/async-context.ts';

/**
 * Returns a function that gathers the items of one tick, and calls `send` once for each group among them. Each
 * caller gets the result of its item's batch.
 */
export function batching<Group, Item, Result>(
  send: (group: Group, items: Item[]) => Promise<Result>,
): (group: Group, item: Item) => Promise<Result> {
  const open = new Map<Group, { items: Item[]; result: Promise<Result> }>();
  const sendSoon = async (group: Group, items: Item[]): Promise<Result> => {
    await new Promise((resolve) => process.nextTick(resolve));
    open.delete(group);
    return send(group, items);
  };
  return (group, item) => {
    let batch = open.get(group);
    if (batch === undefined) {
      const items: Item[] = [];
      batch = { items, result: detached(() => sendSoon(group, items)) };
      open.set(group, batch);
    }
    batch.items.push(item);
    return batch.result;
  };
}

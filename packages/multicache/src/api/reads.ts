// The reads that have no loader, from their arguments to their results.

import { idOf, keyOf, type Schema, scopeTarget } from '@tierfall/core';
import { Call } from '../call/call.ts';
import { listHits } from '../read/listing.ts';
import { type Found, WALKS } from '../read/walks.ts';
import { keysAndIdsOf } from './arguments.ts';
import { startEarlierWrites } from './bulk/backlog.ts';
import { inSlices } from './bulk/slices.ts';
import { schemaOf } from './call-options.ts';
import type { Context } from './context.ts';
import { type FromFound, itself, toValue } from './results.ts';
import { tellRead } from './teller.ts';

export function readOne<Result>(
  context: Context,
  operation: string,
  scope: string,
  key: string,
  options: unknown,
  toResult: FromFound<Result>,
): Promise<Result> {
  const work = (call: Call): Promise<Found | undefined> =>
    find(context, call, idOf(scope, key), schemaOf(operation, options));
  return context.perform(operation, scope, key, work, (found, warning) => {
    tellRead(context, scope, key, found);
    return toResult(found, warning);
  });
}

export function readMany(
  context: Context,
  scope: string,
  keys: unknown,
  options: unknown,
): Promise<unknown[]> {
  const work = (call: Call): Promise<unknown[]> => {
    const schema = schemaOf('getMany', options);
    const listed = keysAndIdsOf(scope, keys);
    const readAt = (index: number): Promise<unknown> =>
      find(context, call, listed.ids[index] as string, schema).then((found) => {
        tellRead(context, scope, listed.keys[index] as string, found);
        return toValue(found);
      });
    return inSlices(context, listed.ids, readAt, { writes: false });
  };
  return context.perform('getMany', scope, undefined, work, itself);
}

export async function* listKeys(context: Context, scope: string): AsyncGenerator<string, void, undefined> {
  const { trust, tiers, reader } = context.engine;
  const call = new Call(context, 'keys', undefined, scope);
  call.transaction = context.transaction;
  context.pending.checkOpen();
  startEarlierWrites(scopeTarget(scope));
  await trust.whenInStep(async () => {});
  const isOwn = (id: string): boolean => keyOf(scope, id) !== undefined;
  try {
    for await (const ids of listHits(call, scope, isOwn, tiers, reader)) {
      context.pending.checkOpen();
      yield* ids.map((id) => keyOf(scope, id) as string);
    }
  } catch (error) {
    call.warnBeside(error);
    throw error;
  } finally {
    call.warn();
  }
}

function find(
  { engine }: Context,
  call: Call,
  id: string,
  schema: Schema | undefined,
): Promise<Found | undefined> {
  startEarlierWrites(id);
  return engine.trust.whenInStep(() => engine.reader.find(call, id, WALKS.get, schema));
}

import { createCodec, type MultiCacheWarning, type Stored, type TierFailure } from 'tierfall';
import { expectTypeOf } from 'vitest';

declare class Money {
  protected cents: number;
  currency: string;
  format(): string;
}
interface Tree {
  url?: URL;
  children: Tree[];
}

expectTypeOf<Stored<URL>>().toEqualTypeOf<string>();
expectTypeOf<Stored<Money>>().toEqualTypeOf<{ currency: string }>();
expectTypeOf<Stored<{ price: Money | null }, Money>>().toEqualTypeOf<{ price: Money | null }>();
expectTypeOf<Stored<[Date, Buffer, bigint, RegExp, undefined]>>().toEqualTypeOf<
  [Date, Buffer, bigint, RegExp, undefined]
>();
expectTypeOf<Stored<Map<string, Set<URL>>>>().toEqualTypeOf<Map<string, Set<string>>>();
expectTypeOf<Stored<Tree>['children'][number]['url']>().toEqualTypeOf<string | undefined>();
expectTypeOf<Stored<{ data: unknown; kind: 'a' | 'b' }>>().toEqualTypeOf<{
  data: unknown;
  kind: 'a' | 'b';
}>();
expectTypeOf<Stored<Promise<string> | (() => void) | symbol>>().toBeNever();
expectTypeOf<Stored<RangeError>>().toExtend<Error>();
type Json = string | Json[] | { [name: string]: Json | undefined };
export const nested: Stored<{ data: Json }> = { data: [{ a: ['b'] }] };
// @ts-expect-error: a method does not come back
export type Format = Stored<Money>['format'];

createCodec({ strict: true });
// @ts-expect-error
createCodec({ strict: 'yes' });

declare const warning: MultiCacheWarning;
export const codes: (string | undefined)[] = warning.failures.map(({ error }) => error.code);
export const isDuplicate = warning.failures.some(({ error }) => 'code' in error && error.code === 11000);
export const failure: TierFailure = { tier: 'primary', error: new DOMException() };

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
// @ts-expect-error: a method does not come back
export type Format = Stored<Money>['format'];

createCodec({ strict: true });
// @ts-expect-error
createCodec({ strict: 'yes' });

declare const warning: MultiCacheWarning;
expectTypeOf(warning.failures[0]?.error.code).toEqualTypeOf<string | undefined>();
export const failure: TierFailure = { tier: 'primary', error: new Error() };

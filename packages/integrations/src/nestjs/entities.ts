// An instance comes back from a cache as a plain object, and `@Exclude()` holds only for an instance. So an entity, which here is
// an instance that class-transformer has rules for, is stored with one more field, whose name tells its class:
//
//   { name: 'Ada', password: '…', '~entity User password': undefined }
//
// Its value is `undefined`, so that it shows in no JSON, also where a process of version 0.2.0 reads it.
import { isDeepStrictEqual } from 'node:util';
import { conform, InvalidValueError, isRecord, placeOf, type Schema } from '@tierfall/core';
import { type MultiCacheAdapter, Operator } from '@tierfall/multicache';
import { type Fields, rewrite, withShape } from './rewrite.ts';
import type { Serializer } from './serializers.ts';

const MARK = '~entity ';

/** The entities that one method has returned in this process. */
export class Entities {
  readonly #prototypes = new Map<string, object>();
  readonly #schema: Schema | undefined;

  /** With a schema the caller gets its output, so nothing is marked. */
  constructor(schema: Schema | undefined) {
    this.#schema = schema;
  }

  /** The result as it is to be stored. Rejects if a response would show an excluded field all the same. */
  async mark(
    result: unknown,
    serializers: Serializer[],
    cache: MultiCacheAdapter,
    method: string,
  ): Promise<unknown> {
    const excluded = new Set<string>();
    const marked = rewrite(result, (object, fields) => {
      const prototype: object | null = Object.getPrototypeOf(object);
      const hidden = isPlain(object)
        ? undefined
        : serializers.map((one) => hiddenBy(one, object)).find(Boolean);
      if (hidden === undefined) return undefined;
      for (const name of hidden) excluded.add(name);
      if (this.#schema) return undefined;
      // A minified class of another build may have the same name. It must at least hide the same fields.
      const mark = MARK + [prototype?.constructor?.name, ...hidden].join(' ');
      this.#prototypes.set(mark, prototype as object);
      return { prototype, fields: { ...fields, [mark]: undefined } };
    });
    if (excluded.size === 0) return marked;

    for (const copy of new Operator(cache).copiesOf(marked)) {
      const given = this.#schema
        ? await conform(this.#schema, copy, refusalOf(method))
        : this.restore(copy)?.value;
      const path = serializers.map((one) => pathToLeak(one(given), one(result), excluded)).find(Boolean);
      if (path === undefined) continue;
      const cure = 'teach its class to createCodec({ types }), or leave the field out';
      throw refusalOf(method)(
        `${placeOf(path)} is excluded, and would be sent once it has been cached: ${cure}`,
      );
    }
    return marked;
  }

  /** The value with its entities as instances again. Nothing if this process has yet to meet one of their classes. */
  restore(stored: unknown): { value: unknown } | undefined {
    let isWhole = true;
    const value = rewrite(stored, (_, marked) => {
      const mark = Object.keys(marked).find((name) => name.startsWith(MARK) && marked[name] === undefined);
      if (mark === undefined) return undefined;
      const { [mark]: _mark, ...fields } = marked;
      isWhole &&= this.#prototypes.has(mark);
      return { prototype: this.#prototypes.get(mark) ?? null, fields };
    });
    return isWhole ? { value } : undefined;
  }
}

/** The instance's fields that a response would lack. Nothing if its class has no rules that concern it. */
function hiddenBy(serialize: Serializer, instance: object): string[] | undefined {
  const fields = outlineOf({ ...instance }) as Fields;
  try {
    const sent = serialize(withShape({ prototype: Object.getPrototypeOf(instance), fields })) as Fields;
    return isDeepStrictEqual({ ...sent }, fields)
      ? undefined
      : Object.keys(fields)
          .filter((name) => !(name in sent))
          .sort();
  } catch {
    // Only a rule, such as a @Transform, can have thrown.
    return [];
  }
}

/** The plain data near the top of a value. Other instances are judged by themselves. */
function outlineOf(value: unknown, levels = 3): unknown {
  if (typeof value !== 'object' && typeof value !== 'function') return value;
  if (levels > 0 && Array.isArray(value)) return value.map((item) => outlineOf(item, levels - 1));
  if (levels === 0 || value === null || !isPlain(value)) return null;
  return Object.fromEntries(
    Object.entries(value).map(([name, field]) => [name, outlineOf(field, levels - 1)]),
  );
}

/** Where the first response has an excluded field that the second lacks. */
function pathToLeak(sent: unknown, allowed: unknown, excluded: Set<string>): string[] | undefined {
  if (![sent, allowed].every((one) => isRecord(one) || Array.isArray(one))) return undefined;
  for (const [name, field] of Object.entries(sent as Fields)) {
    if (excluded.has(name) && field !== undefined && !(name in (allowed as Fields))) return [name];
    const rest = pathToLeak(field, (allowed as Fields)[name], excluded);
    if (rest) return [name, ...rest];
  }
  return undefined;
}

function isPlain(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function refusalOf(method: string): (problem: string) => InvalidValueError {
  return (problem) => new InvalidValueError(`in the result of ${method}, ${problem}`);
}

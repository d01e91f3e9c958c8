// An instance comes back from a cache as a plain object, and `@Exclude()` holds only for an instance. An entity here is an
// instance that class-transformer has rules for. In a result that holds one, each instance is stored with one more field:
//
//   { name: 'Ada', password: '…', '~class User': undefined }
//
// Its value is `undefined`, so that it shows in no JSON, also where a process of version 0.2.0 reads it.
import { conform, hasPrivateState, InvalidValueError, placeOf, quote, type Schema } from '@tierfall/core';
import { Operator } from '@tierfall/multicache';
import { suffixOf } from './class-name.ts';
import { type Fields, rewrite } from './rewrite.ts';
import { hasRules, type Serializer } from './serializers.ts';
import type { MethodCall } from './wrap-method.ts';

const MARK = '~class ';
const TEACH = 'teach its class to createCodec({ types })';

/** The classes that one method has returned in this process. */
export class Entities {
  readonly #prototypes = new Map<string, object>();
  readonly #schema: Schema | undefined;

  /** With a schema the caller gets its output, so nothing is marked. */
  constructor(schema: Schema | undefined) {
    this.#schema = schema;
  }

  /** The result as it is to be stored. Rejects if a response would show an excluded field all the same. */
  async toStored(result: unknown, serializers: Serializer[], { cache, name }: MethodCall): Promise<unknown> {
    const instances = instancesIn(result);
    const entities = instances.filter((instance) => serializers.some((one) => hasRules(one, instance)));
    if (entities.length === 0) return result;
    const refusal = (problem: string): InvalidValueError =>
      new InvalidValueError(`in the result of ${name}, ${problem}`);
    const marked = this.#schema ? result : this.#mark(result, refusal);

    const fields = new Set(entities.flatMap(Object.keys));
    const canRestore = !instances.some(hasPrivateState) && !entities.some((entity) => 'toJSON' in entity);
    for (const copy of new Operator(cache).copiesOf(marked)) {
      const given = this.#schema ? await conform(this.#schema, copy, refusal) : this.restore(copy)?.value;
      // Mostly the classes are back, and the application's rules need not be run.
      if (canRestore && hasClassesOf(entities, instancesIn(given))) continue;
      const path = serializers.map((one) => pathToLeak(one(given), one(result), fields)).find(Boolean);
      if (path)
        throw refusal(`${placeOf(path)} is excluded, and would be sent once it has been cached: ${TEACH}`);
    }
    return marked;
  }

  /** The value with its instances restored. Nothing if the method has not returned one of their classes in this process yet. */
  restore(stored: unknown): { value: unknown } | undefined {
    let isWhole = true;
    const value = rewrite(stored, (object, marked) => {
      const mark = Object.keys(marked).find((name) => name.startsWith(MARK) && marked[name] === undefined);
      if (mark === undefined) return undefined;
      const { [mark]: _, ...fields } = marked;
      // The codec has restored a taught class.
      const prototype = isInstance(object) ? Object.getPrototypeOf(object) : this.#prototypes.get(mark);
      isWhole &&= prototype !== undefined;
      return prototype && { prototype, fields };
    });
    return isWhole ? { value } : undefined;
  }

  #mark(result: unknown, refusal: (problem: string) => Error): unknown {
    return rewrite(result, (object, fields) => {
      if (!isInstance(object) || 'toJSON' in object || hasPrivateState(object)) return undefined;
      const prototype: object = Object.getPrototypeOf(object);
      const { name } = object.constructor;
      const mark = MARK + name + suffixOf(object.constructor);
      if ((this.#prototypes.get(mark) ?? prototype) !== prototype)
        throw refusal(`two classes are named ${quote(name)}: rename one`);
      this.#prototypes.set(mark, prototype);
      return { prototype, fields: { ...fields, [mark]: undefined } };
    });
  }
}

function instancesIn(value: unknown): object[] {
  const instances: object[] = [];
  rewrite(value, (object) => {
    if (isInstance(object)) instances.push(object);
    return undefined;
  });
  return instances;
}

function hasClassesOf(entities: object[], instances: object[]): boolean {
  const prototypes = new Set(instances.map(Object.getPrototypeOf));
  return entities.every((entity) => prototypes.has(Object.getPrototypeOf(entity)));
}

/** Where the first response has one of these fields, and the second does not. */
function pathToLeak(sent: unknown, allowed: unknown, fields: Set<string>): string[] | undefined {
  if ([sent, allowed].some((one) => typeof one !== 'object' || one === null)) return undefined;
  for (const [name, field] of Object.entries(sent as Fields)) {
    if (fields.has(name) && field !== undefined && !(name in (allowed as Fields))) return [name];
    const rest = pathToLeak(field, (allowed as Fields)[name], fields);
    if (rest) return [name, ...rest];
  }
  return undefined;
}

function isInstance(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return prototype !== null && Object.getPrototypeOf(prototype) !== null;
}

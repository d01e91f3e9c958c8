// An instance comes back from a cache as a plain object, and `@Exclude()` holds only for an instance. An entity here is an
// instance that class-transformer has rules for. In a result that holds one, each instance is stored with one more field:
//
//   { name: 'Ada', password: '…', '~class User': undefined }
//
// Its value is `undefined`, so that it shows in no JSON, also where a process of version 0.2.0 reads it.
import {
  conform,
  hasPrivateState,
  InvalidValueError,
  placeOf,
  quote,
  type Schema,
  warnOnce,
} from '@tierfall/core';
import { Operator } from '@tierfall/multicache';
import { suffixOf } from './class-name.ts';
import { type Fields, type IsTaught, type Reshape, rewrite } from './rewrite.ts';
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
    const operator = new Operator(cache);
    const isTaught: IsTaught = (object) =>
      isInstance(object) && operator.copiesOf(object).every((copy) => copy instanceof object.constructor);
    const marked = this.#schema ? result : rewrite(result, this.#marker(refusal), isTaught);

    const fields = new Set(entities.flatMap(Object.keys));
    const canRestore = instances.every(isItsFields);
    for (const copy of operator.copiesOf(marked)) {
      const given = this.#schema ? await conform(this.#schema, copy, refusal) : this.restore(copy)?.value;
      // Mostly the classes are back, and the application's rules need not be run.
      if (canRestore && hasClassesOf(entities, instancesIn(given))) continue;
      for (const serialize of serializers) {
        const [sent, allowed] = [responseOf(serialize, given), responseOf(serialize, result)];
        if (allowed !== undefined && sent === undefined) warnOfFailingRule(name);
        const path = pathToLeak(sent, allowed, fields);
        if (path)
          throw refusal(`${placeOf(path)} is excluded, and would be sent once it has been cached: ${TEACH}`);
      }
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

  #marker(refusal: (problem: string) => Error): Reshape {
    return (object, fields) => {
      if (!isInstance(object) || !isItsFields(object)) return undefined;
      const prototype: object = Object.getPrototypeOf(object);
      const { name } = object.constructor;
      const mark = MARK + name + suffixOf(object.constructor);
      if ((this.#prototypes.get(mark) ?? prototype) !== prototype)
        throw refusal(`two classes are named ${quote(name)}: rename one`);
      this.#prototypes.set(mark, prototype);
      return { prototype, fields: { ...fields, [mark]: undefined } };
    };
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

/** Nothing if a rule throws. That is no reason to fail the call, whose result may never be sent. */
function responseOf(serialize: Serializer, value: unknown): unknown {
  try {
    return serialize(value);
  } catch {
    return undefined;
  }
}

function warnOfFailingRule(name: string): void {
  const trouble = `A rule of class-transformer throws on the result of ${name} once it has been cached`;
  warnOnce(
    'TIERFALL_LOST_STATE',
    `${trouble}. If a field comes back as its JSON, as a Decimal does, ${TEACH}`,
  );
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

function isItsFields(instance: object): boolean {
  return !('toJSON' in instance) && !hasPrivateState(instance);
}

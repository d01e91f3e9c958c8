import { isDate, isMap, isSet } from 'node:util/types';
import { hasPrivateState, isError } from '@tierfall/core';

export type Fields = Record<string, unknown>;

/** What an object is to become. */
export interface Shape {
  readonly prototype: object | null;
  readonly fields: Fields;
}

/** Gets an object, and its fields as they have been rewritten. Gives nothing to leave it at that. */
export type Reshape = (object: object, fields: Fields) => Shape | undefined;

/** Whether the codec has been taught the class of an object that has a `toJSON`, and so does not call that. */
export type IsTaught = (object: object) => boolean;

/** A value in which some objects have been reshaped. Only they and what holds them are copied, unless they have private state. */
export function rewrite(whole: unknown, reshape: Reshape, isTaught: IsTaught = () => true): unknown {
  const done = new Map<object, unknown>();
  const rewritePart = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (!done.has(value)) {
      // A cycle is left for the codec to refuse.
      done.set(value, value);
      done.set(value, rewriteObject(value, reshape, isTaught, rewritePart));
    }
    return done.get(value);
  };
  return rewritePart(whole);
}

function rewriteObject(
  object: object,
  reshape: Reshape,
  isTaught: IsTaught,
  rewritePart: (part: unknown) => unknown,
): unknown {
  let hasChanged = false;
  const next = (part: unknown): unknown => {
    const rewritten = rewritePart(part);
    hasChanged ||= !Object.is(rewritten, part);
    return rewritten;
  };
  const unlessSame = (copy: object): object => (hasChanged ? copy : object);
  if (Array.isArray(object)) return unlessSame(object.map(next));
  if (isSet(object)) return unlessSame(new Set(Array.from(object, next)));
  if (isMap(object)) return unlessSame(new Map(Array.from(object, ([key, item]) => [key, next(item)])));
  if (ArrayBuffer.isView(object) || isDate(object) || isError(object)) return object;

  if ('toJSON' in object && typeof object.toJSON === 'function') {
    // It is stored as the result of that. Its own fields may be the insides of an ORM, so it is only shown to `reshape`.
    reshape(object, {});
    const json = next(object.toJSON());
    if (!hasChanged) return object;
    if (!isTaught(object)) return json;
  }
  const fields = Object.fromEntries(Object.entries(object).map(([name, field]) => [name, next(field)]));
  const shape =
    reshape(object, fields) ??
    (hasChanged ? { prototype: Object.getPrototypeOf(object), fields } : undefined);
  if (shape === undefined || hasPrivateState(object)) return object;
  return Object.create(shape.prototype, Object.getOwnPropertyDescriptors(shape.fields));
}

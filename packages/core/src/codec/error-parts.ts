// An error is stored as [the built-in class that it extends, its hidden properties, its fields].
import { isNativeError } from 'node:util/types';
import { isRecord } from '../options.ts';
import { lineageOf } from './hidden-state.ts';

type Fields = Record<string, unknown>;

const MAKERS: Record<string, (hidden: Fields) => Error> = {
  Error: () => new Error(),
  EvalError: () => new EvalError(),
  RangeError: () => new RangeError(),
  ReferenceError: () => new ReferenceError(),
  SyntaxError: () => new SyntaxError(),
  TypeError: () => new TypeError(),
  URIError: () => new URIError(),
  AggregateError: () => new AggregateError([]),
  DOMException: ({ message, name }) => new DOMException(String(message), String(name)),
};

/** What the language puts on an error without making it a field. Other such properties were hidden on purpose. */
const STANDARD = ['name', 'message', 'stack', 'cause', 'errors', 'error', 'suppressed'];

/** Neither test is enough: an error of another realm is no instance, and a DOMException may not be native. */
export function isError(value: object): value is Error {
  return isNativeError(value) || value instanceof Error;
}

export function partsOfError(error: Error): { base: string; hidden: string[]; fields: string[] } {
  const fields = Object.keys(error);
  const hidden = new Set(STANDARD.filter((name) => name === 'stack' || name in error));
  let base = 'Error';
  for (const link of lineageOf(Object.getPrototypeOf(error))) {
    const className = Object.hasOwn(link, 'constructor') ? link.constructor.name : '';
    if (Object.hasOwn(MAKERS, className)) {
      base = className;
      break;
    }
    // The subclass does not come back, so what its getters show must.
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(link)))
      if (get) hidden.add(name);
  }
  return { base, hidden: [...hidden].filter((name) => !fields.includes(name)), fields };
}

/** Nothing unless the parts are an error's. */
export function errorFromParts([base, hidden, fields]: unknown[]): Error | undefined {
  const make = typeof base === 'string' && Object.hasOwn(MAKERS, base) ? MAKERS[base] : undefined;
  if (make === undefined || !isRecord(hidden) || !isRecord(fields)) return undefined;
  const error = make({ ...hidden, ...fields });
  // Unless it is deleted, the stack of this call stays behind the stored one, and keeps its frames alive.
  delete error.stack;
  const define = (name: string, value: unknown, enumerable: boolean): Error =>
    Object.defineProperty(error, name, { value, enumerable, writable: true, configurable: true });
  for (const [name, value] of Object.entries(hidden)) {
    if (!(name in error) || Reflect.get(error, name) !== value) define(name, value, false);
  }
  for (const [name, value] of Object.entries(fields)) define(name, value, true);
  return error;
}

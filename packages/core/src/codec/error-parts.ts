// What an error holds beyond its fields, and how to make one from that.

import { isNativeError } from 'node:util/types';
import { isEnumerable } from '../util/enumerable.ts';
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

/** What the language puts on an error without making it a field. */
const STANDARD = ['name', 'message', 'stack', 'cause', 'errors', 'error', 'suppressed'];

interface ErrorParts {
  /** The built-in class that it extends. */
  readonly base: string;
  readonly standard: string[];
  /** Its other properties that are no fields, its subclasses' too. Libraries put sockets and methods there. */
  readonly extras: string[];
}

/** Neither test is enough: an error of another realm is no instance, and a DOMException may not be native. */
export function isError(value: object): value is Error {
  return isNativeError(value) || value instanceof Error;
}

export function partsOfError(error: Error): ErrorParts {
  const extras = new Set(Object.getOwnPropertyNames(error));
  let base = 'Error';
  for (const link of lineageOf(Object.getPrototypeOf(error))) {
    const className = Object.hasOwn(link, 'constructor') ? link.constructor.name : '';
    if (Object.hasOwn(MAKERS, className)) {
      base = className;
      break;
    }
    // The error is decoded as its built-in base class, so store the subclass's getters and data properties too.
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(link)))
      if (typeof value !== 'function') extras.add(name);
  }
  const isNoField = (name: string): boolean => !isEnumerable(error, name);
  return {
    base,
    standard: STANDARD.filter((name) => (name === 'stack' || name in error) && isNoField(name)),
    extras: [...extras].filter((name) => !STANDARD.includes(name) && isNoField(name)),
  };
}

/** An error that still lacks its fields. Nothing if the base is unknown. */
export function errorFromParts(base: string, hidden: Fields, fields: Fields): Error | undefined {
  if (!Object.hasOwn(MAKERS, base)) return undefined;
  const error = MAKERS[base]?.({ ...hidden, ...fields }) as Error;
  // Unless it is deleted, the stack of this call stays behind the stored one, and keeps its frames alive.
  delete error.stack;
  for (const [name, value] of Object.entries(hidden)) {
    if (name in error && Reflect.get(error, name) === value) continue;
    Object.defineProperty(error, name, { value, writable: true, configurable: true });
  }
  return error;
}

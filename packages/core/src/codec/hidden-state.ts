// An instance is stored as its own fields, as in JSON. That is right for a DTO or an ORM row, and would turn a
// Response, a WeakMap or a class with only private fields into {}.

import { isDeepStrictEqual } from 'node:util';
import { isEnumerable } from '../util/enumerable.ts';
import { warnOnce } from '../util/warn-once.ts';
import { quote } from '../util/wording.ts';

/** What a class tells of its instances. */
interface Traits {
  readonly name: string;
  /** Its state lies in the engine, whatever fields it shows. */
  readonly isOpaque: boolean;
  /** It has a tag and enumerable getters, as a class of the web platform has, or a library's imitation of one. */
  readonly isWebLike: boolean;
  /** It has some way to keep state that is no field. */
  readonly mayHide: boolean;
  /** Its source, or that of a class that it extends, gives each instance a private field. */
  readonly hasPrivateFields: boolean;
  readonly getters: string[];
  /** The getters that seem to read a WeakMap, which may hold private state or only memoized results. */
  readonly weakGetters: string[];
}

/** A use of a private field: as written, or as TypeScript, Babel, SWC and esbuild compile it for older targets. */
const PRIVATE_FIELD = /this\.#[\w$]+(?![\w$(])|\.set\(this\s*,|private\w*(?:get|set|init\w*|add)\(this\b/i;
/** As in `#cents = 0`, but not `static #count` or `#format()`. */
const PRIVATE_DECLARATION = /(?:[{};\n]|\*\/)[ \t]*(#[\p{ID_Continue}$]+)[ \t]*(?=[=;}\r\n/])/gu;
/** What compilers make of that for older targets: `_cents.set(this, 0)`, or `__privateAdd(this, _cents)`. Methods get a brand. */
const COMPILED_DECLARATION =
  /\b_[\w$]+\.set\(this\s*,|private_?(?:field_?init\w*|add)\(this, ?(?![\w$]*_(?:instances|brand)\b)/i;
/** A getter of state in a WeakMap, also minified: `return cents.get(this)`, or `return r(this,t)`. */
const HIDDEN_READ = /\breturn (?:[\w$]+\.get\(this\)|[\w$]{1,2}\(this,[\w$]{1,2}\))/;
export const NATIVE = /\{\s*\[native code\]\s*\}$/;

const EXAMPLES = new Map([
  ['Response', 'await response.json()'],
  ['Headers', '[...headers]'],
  ['Blob', 'await blob.arrayBuffer()'],
]);

const traitsByPrototype = new WeakMap<object, Traits>();

/** If an object's fields would not stand for it, says so and gives the remedy. */
export function whyOpaque(value: object, hasFields: boolean): string | undefined {
  const prototype: object | null = Object.getPrototypeOf(value);
  if (prototype === null || isRoot(prototype)) {
    if (hasFields || !hasSymbolFields(value)) return undefined;
    return 'has only symbols for keys, which cannot be stored: use strings';
  }
  const traits = traitsOf(prototype);
  if (!hidesState(value, hasFields, traits)) return undefined;
  const { name } = traits;
  const example = EXAMPLES.has(name) ? ` (such as ${EXAMPLES.get(name)})` : '';
  const remedy = `store the data that it holds${example}, or teach its class to createCodec({ types })`;
  return `is an instance of ${quote(name)}, whose state the codec cannot see: ${remedy}`;
}

/** Private fields may not matter (a logger, say). So an instance with public fields too is stored, with a warning. */
export function warnOfPrivateFields(value: object): void {
  const traits = traitsOfInstance(value);
  if (!traits || !(traits.hasPrivateFields || showsMoreThanFields(value, traits.weakGetters))) return;
  const trouble = `An instance of ${quote(traits.name)} is cached without its private fields`;
  const cure = 'teach its class to createCodec({ types }), give it a toJSON, or cache a plain copy';
  warnOnce('TIERFALL_LOST_STATE', `${trouble}: ${cure}`);
}

/** Whether the object's class has some way to keep state that a copy of its fields would lack. */
export function hasPrivateState(value: object): boolean {
  const traits = traitsOfInstance(value);
  return traits !== undefined && (traits.mayHide || traits.hasPrivateFields || traits.weakGetters.length > 0);
}

function traitsOfInstance(value: object): Traits | undefined {
  const prototype: object | null = Object.getPrototypeOf(value);
  return prototype === null || isRoot(prototype) ? undefined : traitsOf(prototype);
}

function hidesState(value: object, hasFields: boolean, traits: Traits): boolean {
  if (traits.isOpaque) return true;
  if (hasFields) return traits.isWebLike && showsMoreThanFields(value, traits.getters);
  return traits.mayHide || Reflect.ownKeys(value).length > 0 || showsMoreThanFields(value, traits.getters);
}

/** Whether a getter gives something else on a twin that has nothing but the same fields. */
function showsMoreThanFields(value: object, getters: string[]): boolean {
  if (getters.length === 0) return false;
  const fields = Object.getOwnPropertyDescriptors(Object.fromEntries(Object.entries(value)));
  const twin: object = Object.create(Object.getPrototypeOf(value), fields);
  return getters.some((name) => !isDeepStrictEqual(shownBy(value, name), shownBy(twin, name)));
}

function shownBy(value: object, getter: string): unknown {
  try {
    const shown: unknown = Reflect.get(value, getter);
    return typeof shown === 'function' ? undefined : shown;
  } catch {
    return undefined;
  }
}

/** The prototypes that an object inherits from, nearest first, without Object's. */
export function* lineageOf(prototype: object | null): Iterable<object> {
  for (let link = prototype; link !== null && !isRoot(link); link = Object.getPrototypeOf(link)) yield link;
}

/** Each realm, such as a test file under Jest, has an Object.prototype of its own. */
export function isRoot(prototype: object): boolean {
  return prototype === Object.prototype || Object.hasOwn(prototype, '__defineGetter__');
}

function isData({ enumerable, value }: PropertyDescriptor): boolean {
  return enumerable === true && typeof value !== 'function';
}

function hasSymbolFields(value: object): boolean {
  return Object.getOwnPropertySymbols(value).some((symbol) => isEnumerable(value, symbol));
}

function traitsOf(prototype: object): Traits {
  const known = traitsByPrototype.get(prototype);
  if (known) return known;

  const lineage = [...lineageOf(prototype)];
  const classes = lineage.map((link) => Object.getOwnPropertyDescriptor(link, 'constructor')?.value);
  const sources = classes.map((one) =>
    typeof one === 'function' ? Function.prototype.toString.call(one) : '',
  );
  const getters = lineage
    .flatMap((link) => Object.entries(Object.getOwnPropertyDescriptors(link)))
    .filter(([, { get }]) => get);
  // As after Object.create(data). What a class's prototype holds are defaults, and no instance's state.
  const inheritsData = lineage.some(
    (link, index) => !classes[index] && Object.values(Object.getOwnPropertyDescriptors(link)).some(isData),
  );
  const tag = lineage.map((link) => Object.getOwnPropertyDescriptor(link, Symbol.toStringTag)).find(Boolean);

  const isGlobal =
    typeof tag?.value === 'string' && classes.includes(Reflect.get(globalThis, tag.value) ?? null);
  const isBuiltIn = isGlobal || sources.some((source) => NATIVE.test(source));
  const traits = {
    name: String(tag?.value ?? (classes.find(Boolean)?.name || 'Object')),
    isOpaque: tag !== undefined && isBuiltIn,
    isWebLike: tag !== undefined && getters.some(([, { enumerable }]) => enumerable),
    mayHide: tag !== undefined || isBuiltIn || inheritsData || sources.some((one) => PRIVATE_FIELD.test(one)),
    hasPrivateFields: sources.some(declaresPrivateField),
    getters: getters.map(([name]) => name),
    weakGetters: getters.filter(([, { get }]) => HIDDEN_READ.test(String(get))).map(([name]) => name),
  };
  traitsByPrototype.set(prototype, traits);
  return traits;
}

/** A string or comment in the class can look like a declaration, so the field must also be used. */
function declaresPrivateField(source: string): boolean {
  const names = Array.from(source.matchAll(PRIVATE_DECLARATION), ([, name]) => name);
  return names.some((name) => source.includes(`.${name}`)) || COMPILED_DECLARATION.test(source);
}

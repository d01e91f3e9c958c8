// An instance is stored as its own fields, as in JSON. That is right for a DTO or an ORM row, and would turn a
// Response, a WeakMap or a class with only private fields into {}.
import { quote } from '../wording.ts';

/** What a class tells of its instances. */
interface Traits {
  readonly name: string;
  /** Its state lies in the engine, or behind getters as on the web platform, whatever fields it shows. */
  readonly isOpaque: boolean;
  /** It has some way to keep state that is no field. */
  readonly mayHide: boolean;
}

/** A use of a private field: as written, or as TypeScript, Babel, SWC and esbuild compile it for older targets. */
const PRIVATE_FIELD = /\.#|\.set\(this\b|private\w*\(this\b/i;
const NATIVE = /\{\s*\[native code\]\s*\}$/;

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
  const { name, isOpaque, mayHide } = traitsOf(prototype);
  if (!isOpaque && (hasFields || (!mayHide && Reflect.ownKeys(value).length === 0))) return undefined;
  const example = EXAMPLES.has(name) ? ` (such as ${EXAMPLES.get(name)})` : '';
  const remedy = `store the data that it holds${example}, or teach its class to createCodec({ types })`;
  return `is an instance of ${quote(name)}, whose state the codec cannot see: ${remedy}`;
}

/** The prototypes that an object inherits from, nearest first, without Object's. */
export function* lineageOf(prototype: object | null): Iterable<object> {
  for (let link = prototype; link !== null && !isRoot(link); link = Object.getPrototypeOf(link)) yield link;
}

/** Each realm, such as a test file under Jest, has an Object.prototype of its own. */
function isRoot(prototype: object): boolean {
  return prototype === Object.prototype || Object.hasOwn(prototype, '__defineGetter__');
}

function hasSymbolFields(value: object): boolean {
  return Object.getOwnPropertySymbols(value).some((symbol) =>
    Object.prototype.propertyIsEnumerable.call(value, symbol),
  );
}

function traitsOf(prototype: object): Traits {
  const known = traitsByPrototype.get(prototype);
  if (known) return known;

  const lineage = [...lineageOf(prototype)];
  const classes = lineage.map((link) => Object.getOwnPropertyDescriptor(link, 'constructor')?.value);
  const sources = classes.map((one) =>
    typeof one === 'function' ? Function.prototype.toString.call(one) : '',
  );
  const inherited = lineage
    .flatMap((link) => Object.values(Object.getOwnPropertyDescriptors(link)))
    .filter(({ enumerable, value }) => enumerable && typeof value !== 'function');
  const tag = lineage.map((link) => Object.getOwnPropertyDescriptor(link, Symbol.toStringTag)).find(Boolean);

  const isGlobal =
    typeof tag?.value === 'string' && classes.includes(Reflect.get(globalThis, tag.value) ?? null);
  const isBuiltIn = isGlobal || sources.some((source) => NATIVE.test(source));
  const traits = {
    name: String(tag?.value ?? (classes.find(Boolean)?.name || 'Object')),
    isOpaque: tag !== undefined && (isBuiltIn || inherited.some(({ get }) => get)),
    mayHide:
      tag !== undefined ||
      isBuiltIn ||
      inherited.length > 0 ||
      sources.some((one) => PRIVATE_FIELD.test(one)),
  };
  traitsByPrototype.set(prototype, traits);
  return traits;
}

import { hashOf } from '../keys.ts';

/** A class, as `constructor` gives it. */
interface Class {
  readonly name: string;
}

/** As in `class{` or `class a extends b{`. */
const WITHOUT_SPACES = /^class(?: [\w$]+)?(?: extends [^\s{]+)?\{/;

const suffixes = new WeakMap<Class, string>();

/** Empty unless the class's name is minified. Another build may give that to another class, and their sources tell most apart. */
export function suffixOf(type: Class): string {
  if (!suffixes.has(type))
    suffixes.set(type, isMinified(type) ? `.${hashOf(sourcesOf(type)).slice(0, 12)}` : '');
  return suffixes.get(type) as string;
}

/** A minifier's names are short. A short one is the author's if a bundler has kept it, or if it has a capital and its source has spaces. */
function isMinified(type: Class): boolean {
  if (type.name.length > 3) return false;
  const source = Function.prototype.toString.call(type);
  const isKept = source.includes(`"${type.name}"`);
  return !isKept && (!/^[A-Z]/.test(type.name) || WITHOUT_SPACES.test(source));
}

function sourcesOf(type: unknown): string {
  if (typeof type !== 'function' || type === Function.prototype) return '';
  return Function.prototype.toString.call(type) + sourcesOf(Object.getPrototypeOf(type));
}

import { isDeepStrictEqual } from 'node:util';

const [MAX_PATHS, MAX_DEPTH, MAX_NAME_LENGTH] = [20, 16, 100];
const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

/** The first few paths at which two values differ. It looks into arrays and plain objects, and takes all else as a whole. */
export function differences(one: unknown, other: unknown): string[] {
  const paths: string[] = [];
  const compare = (left: unknown, right: unknown, path: string, depth: number): void => {
    if (paths.length >= MAX_PATHS || isDeepStrictEqual(left, right)) return;
    const before = paths.length;
    const isList = Array.isArray(left) && Array.isArray(right);
    if (depth < MAX_DEPTH && (isList || (isPlain(left) && isPlain(right)))) {
      const [own, its] = [new Map(Object.entries(left)), new Map(Object.entries(right))];
      for (const name of new Set([...own.keys(), ...its.keys()]))
        compare(own.get(name), its.get(name), isList ? `${path}[${name}]` : into(path, name), depth + 1);
    }
    if (paths.length === before) paths.push(path);
  };
  compare(one, other, '', 0);
  return paths;
}

function isPlain(value: unknown): value is object {
  return Object.prototype.toString.call(value) === '[object Object]';
}

function into(path: string, name: string): string {
  const short = name.slice(0, MAX_NAME_LENGTH);
  if (!IDENTIFIER.test(short)) return `${path}[${JSON.stringify(short)}]`;
  return path === '' ? short : `${path}.${short}`;
}

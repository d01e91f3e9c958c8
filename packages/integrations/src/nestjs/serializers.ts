// class-transformer, by which Nest's ClassSerializerInterceptor sends a result. It keeps the rules of `@Exclude()` and its like in
// its own module, so only the application's copy of it knows them.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { isDate } from 'node:util/types';
import type { Fields } from './rewrite.ts';

/** Gives what a response would hold. */
export type Serializer = (value: unknown, options?: object) => unknown;

interface ClassTransformer {
  classToPlain?: Serializer;
}

const MAIN_FILE = /[\\/]class-transformer[\\/](?:cjs[\\/])?index\.js$/;

let finding: Promise<Serializer[]> | undefined;

/** One for each copy of class-transformer that the application may be using. Mostly there is one, or none. */
export function findSerializers(): Promise<Serializer[]> {
  finding ??= imported().then((own) => [
    ...new Set([own, ...loaded()].flatMap((copy) => copy?.classToPlain ?? [])),
  ]);
  return finding;
}

/**
 * Whether class-transformer has any rule for the instance's class. It has no call that tells, so it is given a stand-in that has
 * only the class, the instance's simple fields, and a probe in place of each object.
 */
export function hasRules(serialize: Serializer, instance: object): boolean {
  const probes = new Map<string, Probe>();
  const standIn: Fields = Object.create({ constructor: instance.constructor });
  for (const [name, field] of Object.entries(instance)) {
    if (name === 'constructor' || name === '__proto__') continue;
    if (typeof field === 'object' && field !== null && !isDate(field)) probes.set(name, new Probe(field));
    standIn[name] = typeof field === 'function' ? null : (probes.get(name)?.value ?? field);
  }
  const names = Object.keys(standIn);
  const isSentAsIs = (sent: Fields, name: string): boolean =>
    probes.get(name)?.wasSent ?? isDeepStrictEqual(sent[name], standIn[name]);
  // It searches the groups only for a rule that names some.
  let asksForGroups = false;
  const groups = Object.assign([''], {
    some: () => {
      asksForGroups = true;
      return false;
    },
  });
  try {
    // With these options it gives just the properties that have @Expose or @Exclude, whatever their groups and versions.
    const listed = serialize(standIn, { ignoreDecorators: true, excludeExtraneousValues: true }) as object;
    if (Object.keys(listed).length > 0) return true;
    const sent = serialize(standIn, { groups }) as Fields;
    return asksForGroups || !names.every((name) => isSentAsIs(sent, name));
  } catch {
    // Only a rule, such as a @Transform, can have thrown.
    return true;
  }
}

/** An empty object of a field's kind. class-transformer asks for its class only if no @Type names one, and no @Transform replaces it. */
class Probe {
  readonly value: object;
  wasSent = false;

  constructor(field: object) {
    const isOrdinary = Object.prototype.toString.call(field) === '[object Object]' && !('then' in field);
    const get = (): unknown => {
      this.wasSent = true;
      return Object;
    };
    const empty = Object.create(isOrdinary ? Object.getPrototypeOf(field) : Object.prototype, {
      constructor: { get },
    });
    this.value = Array.isArray(field) ? listOf(empty) : empty;
  }
}

/** A copy of it, as `filter` makes, does not hold the item. */
function listOf(item: object): unknown[] {
  return Object.assign([], { forEach: (visit: (item: object) => void) => visit(item) });
}

/** In a bundle, this is the only way to it. */
async function imported(): Promise<ClassTransformer | undefined> {
  try {
    return (await import('class-transformer')) as ClassTransformer;
  } catch {
    return undefined;
  }
}

/** The application's copy may be out of this package's reach, as in a workspace. */
function loaded(): ClassTransformer[] {
  try {
    const modules = createRequire(join(process.cwd(), 'main.js')).cache;
    return Object.keys(modules).flatMap((file) => (MAIN_FILE.test(file) ? modules[file]?.exports : []));
  } catch {
    return [];
  }
}

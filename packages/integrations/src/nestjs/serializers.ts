// class-transformer, by which Nest's ClassSerializerInterceptor sends a result. It keeps the rules of `@Exclude()` and its like in
// its own module, so only the application's copy of it knows them.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';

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
 * only the class and the instance's simple fields.
 */
export function hasRules(serialize: Serializer, instance: object): boolean {
  const fields = Object.fromEntries(
    Object.entries(instance).map(([name, field]) => [name, Object(field) === field ? null : field]),
  );
  const standIn = Object.assign(Object.create({ constructor: instance.constructor }), fields);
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
    const sent = serialize(standIn, { groups }) as object;
    return Object.keys(listed).length > 0 || asksForGroups || !isDeepStrictEqual({ ...sent }, fields);
  } catch {
    // Only a rule, such as a @Transform, can have thrown.
    return true;
  }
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

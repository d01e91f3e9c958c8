// class-transformer, by which Nest's ClassSerializerInterceptor sends a result. It keeps the rules of `@Exclude()` and its like in
// its own module, so only the application's copy of it knows them.
import { createRequire } from 'node:module';
import { join } from 'node:path';

/** Gives what a response would hold. */
export type Serializer = (value: unknown) => unknown;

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

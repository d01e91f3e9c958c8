import type { CacheError } from '../api/errors.ts';
import { expecting } from '../api/options.ts';
import { placeOf } from './serialize.ts';

/** What a schema answers: its output, or where the value does not match. */
export type SchemaResult<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | {
      readonly issues: readonly {
        readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
      }[];
    };

/** Any Standard Schema: one of zod, valibot or ArkType, for example. */
export interface Schema<Output = unknown> {
  /** The part of the Standard Schema interface that is used. */
  readonly '~standard': {
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
  };
}

export const aSchema = expecting<Schema>(
  'a Standard Schema, such as one of zod or valibot',
  (value) => typeof (value as Partial<Schema> | null)?.['~standard']?.validate === 'function',
);

/** Resolves to the schema's output. The error names only the place: a schema's own messages quote values. */
export async function conform(
  schema: Schema,
  value: unknown,
  fault: (problem: string) => CacheError,
): Promise<unknown> {
  let verdict: SchemaResult<unknown>;
  try {
    verdict = await schema['~standard'].validate(value);
  } catch {
    throw fault('value made the schema throw');
  }
  if (!verdict.issues) return verdict.value;
  const path = Array.from(verdict.issues[0]?.path ?? [], (step) =>
    typeof step === 'object' ? step.key : step,
  );
  throw fault(`${placeOf(path)} does not match the schema`);
}

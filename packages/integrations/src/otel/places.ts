import type { Attributes } from '@opentelemetry/api';
import { NamespaceLabels } from '../namespace-labels.ts';

/** The attributes that say where in one cache something happened. */
export class Places {
  readonly cache: string;
  readonly #labels = new NamespaceLabels();

  constructor(cache: string) {
    this.cache = cache;
  }

  labelOf(names: readonly string[]): string | undefined {
    return this.#labels.of(names);
  }

  attributesOf(label: string | undefined): Attributes {
    return { 'tierfall.cache': this.cache, ...(label && { 'tierfall.namespace': label }) };
  }
}

/**
 * The Keyvs that have taken one store. None of them says so, and no later call tells which one makes it. But each version does
 * something as it takes a store:
 *
 * - Keyv 5 sets the store's namespace, and then reads its dialect.
 * - Keyv 6 reads the store's capabilities, and then sets its namespace if it has one.
 */
export class Owners {
  #namespaces: (string | undefined)[] = [];
  isKeyv6 = false;

  get differ(): boolean {
    return this.#namespaces.some((namespace) => namespace !== this.#namespaces[0]);
  }

  noteDialectRead(namespace: string | undefined): void {
    if (!this.isKeyv6 && !this.#namespaces.includes(namespace)) this.#namespaces.push(namespace);
  }

  noteCapabilitiesRead(): void {
    this.isKeyv6 = true;
    this.#namespaces = [...new Set(this.#namespaces), undefined];
  }

  noteNamespaceSet(namespace: string | undefined): void {
    if (this.isKeyv6) this.#namespaces.splice(-1, 1, namespace);
  }
}

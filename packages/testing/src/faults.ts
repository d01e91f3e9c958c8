import { aListOf, oneOf } from '@tierfall/core';

const OPERATIONS = ['get', 'set', 'setTTL', 'delete', 'openSession', 'close'] as const;

/** A call that a `FaultyAdapter` records, and can make fail. */
export type Operation = (typeof OPERATIONS)[number];

/** One operation or several. Left out, all but `close`. */
export type Operations = Operation | readonly Operation[] | undefined;

export const anOperation = oneOf(...OPERATIONS);

type Fault = { readonly error: Error } | { readonly wait: number };

interface Waiting {
  readonly operation: Operation;
  proceed(): void;
}

/** What is wrong with each operation at the moment. */
export class Faults {
  readonly #current = new Map<Operation, Fault>();
  readonly #waiting = new Set<Waiting>();

  impose(operations: Operations, fault: Fault): void {
    for (const operation of listOf(operations)) this.#current.set(operation, fault);
  }

  /** Calls that were waiting go ahead, in the order in which they were made. */
  lift(operations: Operations): void {
    const lifted = listOf(operations ?? OPERATIONS);
    for (const operation of lifted) this.#current.delete(operation);
    for (const waiting of this.#waiting) if (lifted.includes(waiting.operation)) waiting.proceed();
  }

  async pass<T>(operation: Operation, call: () => Promise<T>): Promise<T> {
    const fault = this.#current.get(operation);
    if (fault && 'error' in fault) throw fault.error;
    if (fault) await this.#wait(operation, fault.wait);
    return call();
  }

  #wait(operation: Operation, ms: number): Promise<void> {
    return new Promise((resolve) => {
      const proceed = (): void => {
        clearTimeout(timer);
        this.#waiting.delete(waiting);
        resolve();
      };
      const timer = ms === Infinity ? undefined : setTimeout(proceed, ms);
      const waiting = { operation, proceed };
      this.#waiting.add(waiting);
    });
  }
}

function listOf(operations: Operations): Operation[] {
  if (operations === undefined) return OPERATIONS.filter((operation) => operation !== 'close');
  return aListOf(anOperation)([operations].flat(), 'operations');
}

import { targetedScope } from '@tierfall/core';

/** Stands around work on one id, and breaks if the id changes meanwhile. What the work found is then old. */
export class Fence {
  readonly id: string;
  intact = true;
  users = 0;
  /** Resolves when the fence breaks. Made only for those who wait. */
  #broken: Promise<void> | undefined;
  #wake: (() => void) | undefined;

  constructor(id: string) {
    this.id = id;
  }

  break(): void {
    this.intact = false;
    this.#wake?.();
  }

  /** Resolves when the fence breaks, or after `ms` at the latest. */
  async waitForBreak(ms: number): Promise<void> {
    if (!this.intact) return;
    this.#broken ??= new Promise((resolve) => {
      const timer = setTimeout(() => this.#wake?.(), ms);
      this.#wake = () => {
        clearTimeout(timer);
        this.#broken = undefined;
        resolve();
      };
    });
    await this.#broken;
  }
}

/** Holds a fence only while work is under way, so it never grows with the number of keys. */
export class Fences {
  readonly #standing = new Map<string, Fence>();

  /** `close` must follow. */
  open(id: string): Fence {
    let fence = this.#standing.get(id);
    if (fence === undefined) {
      fence = new Fence(id);
      this.#standing.set(id, fence);
    }
    fence.users++;
    return fence;
  }

  close(fence: Fence): void {
    if (--fence.users === 0 && fence.intact) this.#standing.delete(fence.id);
  }

  break(target: string): void {
    if (this.#standing.size === 0) return;
    const scope = targetedScope(target);
    if (scope === undefined) this.#breakOne(target);
    else for (const id of this.#standing.keys()) if (id.startsWith(scope)) this.#breakOne(id);
  }

  #breakOne(id: string): void {
    this.#standing.get(id)?.break();
    this.#standing.delete(id);
  }
}

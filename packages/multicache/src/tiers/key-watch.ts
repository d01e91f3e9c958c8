import { BusyMap, targetedScope } from '@tierfall/core';

/**
 * Is open during a read or load of one id, and breaks if this process learns of a change of the id meanwhile. The
 * result may then be older than that change, and must not be put into memory.
 */
export class KeyWatch {
  readonly id: string;
  intact = true;
  users = 0;
  /** The last load that began under this watch. The layer that loads knows its type. */
  lastLoad: unknown;
  /** Made only for those who wait. */
  #broken: Promise<void> | undefined;
  #wake: (() => void) | undefined;

  constructor(id: string) {
    this.id = id;
  }

  break(): void {
    this.intact = false;
    this.#wake?.();
  }

  /** Resolves when the watch breaks, or after `ms` at the latest. */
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

/** Holds a watch only while work is under way, so it never grows with the number of keys. */
export class KeyWatches {
  readonly #standing = new BusyMap<string, KeyWatch>();

  /** `close` must follow. */
  open(id: string): KeyWatch {
    let watch = this.#standing.get(id);
    if (watch === undefined) {
      watch = new KeyWatch(id);
      this.#standing.set(id, watch);
    }
    watch.users++;
    return watch;
  }

  close(watch: KeyWatch | undefined): void {
    if (watch === undefined || --watch.users > 0) return;
    // A hung load may still refer to the watch, and must not keep a later load and its request alive.
    watch.lastLoad = undefined;
    if (watch.intact) this.#standing.delete(watch.id);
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

// Where a tier stands with one cache. "A tier's states" in docs/design.md has the picture.

/** The cache knows all that the tier has missed. Calls skip a slow one, while its messages, ledger and repair go on. */
type Admitted =
  | { readonly name: 'in service'; readonly outage: undefined }
  | { readonly name: 'slow'; readonly outage: Error };

/**
 * - `in doubt`: its connection is new, and calls wait until the cache has learned what the tier has missed or lost.
 * - `reconnecting`: it failed just after the process was away. Calls wait for one new connection, and nobody is told yet.
 * - `down`: its store has failed, and calls skip it.
 * - `rejoining`: its store is back, and calls skip it until the cache has learned what it missed.
 */
interface Excluded {
  readonly name: 'in doubt' | 'reconnecting' | 'down' | 'rejoining';
  readonly outage: Error | undefined;
  /** The tier's state once it is let in. A tier that was slow when it failed comes back as slow. */
  readonly next: Admitted;
}

/** `outage` tells why calls skip the tier. */
export type State = Admitted | Excluded;

export const IN_SERVICE: Admitted = { name: 'in service', outage: undefined };

/** Gives the state that an event leads to. */
export type Transition = (state: State) => State;

export function admitted(state: State): Admitted {
  return 'next' in state ? state.next : state;
}

/** The store has stayed up, and may have lost messages or data all the same. */
export const doubted: Transition = (state) => ({
  name: 'in doubt',
  outage: admitted(state).outage,
  next: admitted(state),
});

export function failed(outage: Error, name: 'down' | 'reconnecting' = 'down'): Transition {
  return (state) => ({
    name: state.name === 'reconnecting' ? state.name : name,
    outage,
    next: admitted(state),
  });
}

export const reconnected: Transition = (state) =>
  state.name === 'down' ? { ...state, name: 'rejoining' } : state;

/** The one new connection that calls waited for has failed too. */
export const givenUp: Transition = (state) =>
  state.name === 'reconnecting' ? { ...state, name: 'down' } : state;

/** The tier has been found to be slow for this reason, or with none, to be fast enough. */
export function paced(outage: Error | undefined): Transition {
  const next: Admitted = outage ? { name: 'slow', outage } : IN_SERVICE;
  return (state) => {
    if (!('next' in state)) return next;
    return state.name === 'in doubt' ? doubted(next) : { ...state, next };
  };
}

export const DEFAULT_MAX_BYTES = 32 * 1024 * 1024;

export const MAX_DEPTH = 1000;

/** Stops a small graph of shared references that would spell out to gigabytes. */
export const MAX_PARTS = 2 ** 24;

/** An encoded value. */
export type Payload = string | Uint8Array;

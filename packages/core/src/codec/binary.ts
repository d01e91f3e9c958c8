import { isArrayBuffer } from 'node:util/types';

const VIEWS = {
  DataView,
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
};

/** The kind and the bytes of a Buffer, an ArrayBuffer or a view of one. Nothing for any other object. */
export function serializeBinary(value: object): { kind: string; bytes: Buffer } | undefined {
  if (isArrayBuffer(value)) return { kind: 'ArrayBuffer', bytes: Buffer.from(value) };
  if (!ArrayBuffer.isView(value)) return undefined;
  const kind = Buffer.isBuffer(value) ? 'Buffer' : String(Reflect.get(value, Symbol.toStringTag));
  if (kind !== 'Buffer' && !Object.hasOwn(VIEWS, kind)) return undefined;
  return { kind, bytes: Buffer.from(value.buffer, value.byteOffset, value.byteLength) };
}

/** The reverse of `serializeBinary`, from the bytes in base64. Nothing for a kind that it does not make. */
export function reviveBinary(kind: string, base64: string): object | undefined {
  // A copy of its own: a small Buffer is a window on a pool that other data shares.
  const { buffer } = new Uint8Array(Buffer.from(base64, 'base64'));
  if (kind === 'ArrayBuffer') return buffer;
  if (kind === 'Buffer') return Buffer.from(buffer);
  if (!Object.hasOwn(VIEWS, kind)) return undefined;
  const View: new (buffer: ArrayBuffer) => object = VIEWS[kind as keyof typeof VIEWS];
  return new View(buffer);
}

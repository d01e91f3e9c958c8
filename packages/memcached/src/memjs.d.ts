// memjs ships no types. This is the part that we use: its framing of the binary protocol.
declare module 'memjs' {
  type Bytes = string | Buffer;

  interface Message {
    readonly header: { readonly status: number; readonly opaque: number; readonly cas: Buffer };
    readonly val: Buffer;
  }

  const memjs: {
    readonly Utils: {
      makeRequestBuffer(opcode: number, key: Bytes, extras: Bytes, value: Bytes, opaque: number): Buffer;
      parseMessage(bytes: Buffer): Message | false;
    };
  };
  export default memjs;
}

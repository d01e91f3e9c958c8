// A complete adapter, for files on disk. An expired file stays until its key is written or deleted.
import {
  type CacheAdapter,
  type CacheSessionAdapter,
  ClosedError,
  createCodec,
  type Duration,
  InvalidKeyError,
  InvalidTTLError,
  InvalidValueError,
  parseDuration,
  type WriteResult,
} from 'tierfall';
import { Files } from './files.ts';

const codec = createCodec();

/** The calls of the adapter and of its sessions. Each is `async`, so that a mistake rejects and never throws. */
class FileSession implements CacheSessionAdapter {
  readonly #files: Files;
  readonly #adapter: FileSession | undefined;
  readonly #pending = new Set<Promise<unknown>>();
  #isClosed = false;

  constructor(files: Files, adapter?: FileSession) {
    this.#files = files;
    this.#adapter = adapter;
  }

  async get<T>(key: string): Promise<T | undefined> {
    return (await this.lookup<T>(key)).value;
  }

  /** Optional. Telling the remaining time makes this tier a source of backfill. */
  async lookup<T>(key: string): Promise<{ value?: T; ttl?: number }> {
    const entry = await this.#run(key, () => this.#files.read(key));
    return entry ? { value: codec.decode(entry.payload, key) as T, ttl: entry.expiresAt - Date.now() } : {};
  }

  async set(key: string, value: unknown, ttl: Duration = '1h'): Promise<WriteResult> {
    const ms = parseDuration(ttl);
    if (ms <= 0) throw new InvalidTTLError(`ttl is ${ms} ms: it must be above zero`);
    if (value === undefined) throw new InvalidValueError('value is undefined: store null, or call delete');
    // Encoded before any wait, since the caller may change the value. With no options, the codec makes text.
    const payload = codec.encode(value, key) as string;
    await this.#run(key, () => this.#files.write(key, { expiresAt: Date.now() + ms, payload }));
    return {};
  }

  async setTTL(key: string, ttl: Duration): Promise<WriteResult> {
    const ms = parseDuration(ttl);
    if (ms <= 0) return this.delete(key);
    await this.#run(key, async () => {
      const entry = await this.#files.read(key);
      if (entry) await this.#files.write(key, { ...entry, expiresAt: Date.now() + ms });
    });
    return {};
  }

  async delete(key: string): Promise<WriteResult> {
    await this.#run(key, () => this.#files.remove(key));
    return {};
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.allSettled(this.#pending);
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  protected checkOpen(): void {
    this.#adapter?.checkOpen();
    if (this.#isClosed) throw new ClosedError(this.#adapter ? 'the session' : 'the adapter');
  }

  #run<T>(key: string, work: () => Promise<T>): Promise<T> {
    this.checkOpen();
    if (typeof key !== 'string' || key === '' || Buffer.byteLength(key) > 4096) {
      throw new InvalidKeyError('key must be a non-empty string of up to 4 KiB');
    }
    const call = this.#adapter ? this.#adapter.#run(key, work) : this.#files.inTurn(key, work);
    this.#pending.add(call);
    return call.finally(() => this.#pending.delete(call));
  }
}

/**
 * Keeps entries in a folder, which it makes if need be.
 *
 * @example
 * const cache = new MultiCacheAdapter([new MemoryAdapter(), new FileAdapter('.cache')]);
 */
export class FileAdapter extends FileSession implements CacheAdapter {
  readonly name = 'files';
  readonly #files: Files;

  constructor(folder: string) {
    const files = new Files(folder);
    super(files);
    this.#files = files;
  }

  async openSession(): Promise<CacheSessionAdapter & AsyncDisposable> {
    this.checkOpen();
    return new FileSession(this.#files, this);
  }
}

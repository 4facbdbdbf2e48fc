// A picture's buffers are tens of megabytes. Reusing them saves the page faults of fresh memory,
// and keeps memory level instead of waiting for the garbage collector.

// Safari lacks this symbol, and the build's form of `using` looks for it under this name.
(Symbol as { dispose: symbol }).dispose ??= Symbol.for('Symbol.dispose');

/** Its memory is reused once its `using` block ends. A lint rule refuses to hold one with `const`. */
export interface Pooled {
  [Symbol.dispose](): void;
}

export function pooled<T extends object>(value: T, release: () => void): T & Pooled {
  return Object.defineProperty(value, Symbol.dispose, { value: release }) as T & Pooled;
}

/** Against the largest free buffer. */
const MAX_FREE_SHARE = 4;
const MIN_WORTH_KEEPING = 1 << 20;

class BufferPool {
  readonly #free: ArrayBuffer[] = [];

  /** A buffer of exactly this size. Its contents are undefined. */
  take(bytes: number): ArrayBuffer {
    const index = this.#free.findIndex(({ byteLength }) => byteLength === bytes);
    return index < 0 ? new ArrayBuffer(bytes) : this.#free.splice(index, 1)[0];
  }

  /** For a buffer that nothing will read again. Prefer `pooled` to calling this directly. */
  release(buffer: ArrayBuffer): void {
    const free = this.#free;
    if (buffer.byteLength < MIN_WORTH_KEEPING || free.includes(buffer)) return;
    free.push(buffer);
    const sizes = (): number[] => free.map(({ byteLength }) => byteLength);
    while (sizes().reduce((sum, size) => sum + size) > MAX_FREE_SHARE * Math.max(...sizes())) free.shift();
  }
}

/** One for each thread. */
export const bufferPool = new BufferPool();

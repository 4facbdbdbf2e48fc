// Memory for rasters that the host can read where it lies. Transferring a master to the host and back sets off
// a full garbage collection on each side, and fresh memory costs its page faults.

/** Anything smaller is transferred. */
const MIN_BYTES = 4 << 20;
/** Sizes are rounded up to this, so that pictures whose crops differ a little fit the same buffers. */
const STEP_BYTES = 4 << 20;

/** It keeps as many buffers as were ever in use at once. */
export class SharedBuffers {
  readonly #all = new Set<ArrayBufferLike>();
  #free: ArrayBufferLike[] = [];

  /** At least this size. Its contents are undefined. */
  take(bytes: number): ArrayBufferLike {
    if (bytes < MIN_BYTES) return new ArrayBuffer(bytes);
    const fitting = this.#free.findIndex(({ byteLength }) => byteLength >= bytes);
    if (fitting >= 0) return this.#free.splice(fitting, 1)[0];
    const tooSmall = this.#free.pop();
    if (tooSmall) this.#all.delete(tooSmall);
    const buffer = new SharedArrayBuffer(STEP_BYTES * Math.ceil(bytes / STEP_BYTES));
    this.#all.add(buffer);
    return buffer;
  }

  /** Frees every buffer but these. */
  keepOnly(inUse: ArrayBufferLike[]): void {
    this.#free = [...this.#all].filter((buffer) => !inUse.includes(buffer));
    this.#free.sort((a, b) => a.byteLength - b.byteLength);
  }
}

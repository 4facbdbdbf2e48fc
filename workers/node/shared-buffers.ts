// Memory for rasters that the host can read where it lies. Transferring a master to the host and back sets off
// a full garbage collection on each side, and fresh memory costs its page faults.

/** Anything smaller is transferred. */
const MIN_BYTES = 4 << 20;

/**
 * To three times a power of two, which is a little more than a whole level needs. So a larger crop seldom outgrows a
 * smaller one's buffer, which would linger until both threads collect garbage. Pages that stay unwritten cost nothing.
 */
const roundedUp = (bytes: number): number => 3 * 2 ** Math.ceil(Math.log2(bytes / 3));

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
    const buffer = new SharedArrayBuffer(roundedUp(bytes));
    this.#all.add(buffer);
    return buffer;
  }

  /** Frees every buffer but these. */
  keepOnly(inUse: ArrayBufferLike[]): void {
    this.#free = [...this.#all].filter((buffer) => !inUse.includes(buffer));
    this.#free.sort((a, b) => a.byteLength - b.byteLength);
  }
}

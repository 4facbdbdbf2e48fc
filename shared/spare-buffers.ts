// A picture's buffers are tens of megabytes. Reusing them saves the page faults of fresh memory,
// and keeps memory level instead of waiting for the garbage collector.

const MAX_SPARE_BYTES = 320 << 20;
const MIN_WORTH_KEEPING = 1 << 20;
const spares: ArrayBuffer[] = [];

/** A buffer of exactly this size. Its contents are undefined. */
export function takeBuffer(bytes: number): ArrayBuffer {
  const index = spares.findIndex(({ byteLength }) => byteLength === bytes);
  return index < 0 ? new ArrayBuffer(bytes) : spares.splice(index, 1)[0];
}

/** Offers a buffer from `takeBuffer` that nothing will read again. */
export function spareBuffer(buffer: ArrayBuffer): void {
  if (buffer.byteLength < MIN_WORTH_KEEPING || spares.includes(buffer)) return;
  spares.push(buffer);
  while (spares.reduce((sum, { byteLength }) => sum + byteLength, 0) > MAX_SPARE_BYTES) spares.shift();
}

// A picture's buffers are tens of megabytes. Reusing them saves the page faults of fresh memory,
// and keeps memory level instead of waiting for the garbage collector.

/** Against the largest spare: room for three finished files and the triples of one picture. */
const MAX_SPARE_SHARE = 4;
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
  const sizes = (): number[] => spares.map(({ byteLength }) => byteLength);
  while (sizes().reduce((sum, size) => sum + size) > MAX_SPARE_SHARE * Math.max(...sizes())) spares.shift();
}

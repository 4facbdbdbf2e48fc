// zlib streams (RFC 1950) by the platform's own code: Node's zlib, or a browser's streams.
import { type Bytes, concat } from '../../base/bytes.ts';
import { nodeModule } from '../../base/node-modules.ts';

/** On scans, the default of 6 takes up to twice as long for 2 to 7 % fewer bytes. */
const LEVEL = 3;

/** Node joins its output from chunks, which is slow at their default of 16 kB. */
const chunkFor = (bytes: number): number => Math.max(1024, Math.min(bytes + 64, 4 << 20));

/** All that the stream makes of `input`, or null once that passes `maxBytes`. */
async function pump(stream: ByteTransformStream, input: Bytes, maxBytes: number): Promise<Bytes | null> {
  const writer = stream.writable.getWriter();
  const reader = stream.readable.getReader();
  // A failure to write is also a failure to read, and is handled there.
  Promise.all([writer.write(input), writer.close()]).catch(() => undefined);
  const pieces: Uint8Array[] = [];
  for (let length = 0; length <= maxBytes;) {
    const { value } = await reader.read();
    if (!value) return concat(pieces);
    pieces.push(value);
    length += value.length;
  }
  await reader.cancel();
  return null;
}

/** Node's result may be part of a larger buffer, and its `slice` makes no copy. */
const unshared = (bytes: Bytes): Bytes =>
  bytes.length === bytes.buffer.byteLength ? new Uint8Array(bytes.buffer) : new Uint8Array(bytes);

export async function deflate(bytes: Bytes): Promise<Bytes> {
  const zlib = nodeModule('node:zlib');
  if (!zlib) return (await pump(new CompressionStream('deflate'), bytes, Infinity)) as Bytes;
  return unshared(zlib.deflateSync(bytes, { level: LEVEL, chunkSize: chunkFor(bytes.length) }));
}

/** Null if the stream is corrupt, cut short, or holds more than `maxBytes`. `likelyBytes` only sizes a buffer. */
export async function inflate(bytes: Bytes, maxBytes: number, likelyBytes = maxBytes): Promise<Bytes | null> {
  const zlib = nodeModule('node:zlib');
  if (!zlib) return pump(new DecompressionStream('deflate'), bytes, maxBytes).catch(() => null);
  const options = {
    maxOutputLength: Math.min(maxBytes + 1, Number.MAX_SAFE_INTEGER),
    chunkSize: chunkFor(Math.min(maxBytes, likelyBytes)),
  };
  try {
    const plain = zlib.inflateSync(bytes, options);
    return plain.length > maxBytes ? null : unshared(plain);
  } catch {
    return null;
  }
}

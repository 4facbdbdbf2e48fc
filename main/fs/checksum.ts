import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { lstat, stat } from 'node:fs/promises';
import type { Measured } from '../../shared/model/fixity.ts';

const CHUNK_BYTES = 2 << 20;

export async function hashChunks(chunks: AsyncIterable<Uint8Array>, sha512: boolean): Promise<Measured> {
  const [short, long] = [createHash('sha256'), sha512 ? createHash('sha512') : null];
  let bytes = 0;
  for await (const chunk of chunks) {
    short.update(chunk);
    long?.update(chunk);
    bytes += chunk.length;
  }
  return { sha256: short.digest('hex'), sha512: long?.digest('hex') ?? null, bytes };
}

export async function* readChunks(path: string): AsyncGenerator<Uint8Array> {
  // Each read takes a buffer of this size, and thousands of needlessly large ones keep the collector busy.
  const { size } = await stat(path);
  yield* createReadStream(path, { highWaterMark: Math.min(size, CHUNK_BYTES) || CHUNK_BYTES });
}

export function hashFile(path: string, sha512 = false): Promise<Measured> {
  return hashChunks(readChunks(path), sha512);
}

/** Null where there is no plain file. */
export async function measureFile(path: string, sha512 = false): Promise<Measured | null> {
  const found = await lstat(path).catch(() => null);
  return found?.isFile() ? hashFile(path, sha512) : null;
}

/** Lets the thread's other work go on between chunks. */
export function hashBytes(bytes: Uint8Array, sha512 = false): Promise<Measured> {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
      yield setImmediate(bytes.subarray(at, at + CHUNK_BYTES));
  }
  return hashChunks(chunks(), sha512);
}

export function sha256(bytes: Uint8Array | string): string {
  return createHash('sha256').update(bytes).digest('hex');
}

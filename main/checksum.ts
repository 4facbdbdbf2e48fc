import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import type { PictureSource } from '../shared/photocd/source.ts';

const CHUNK_BYTES = 2 << 20;

export interface Measured {
  sha256: string;
  /** Only where it was asked for, as for a bag. */
  sha512: string | null;
  bytes: number;
}

async function measure(chunks: AsyncIterable<Uint8Array>, sha512: boolean): Promise<Measured> {
  const [short, long] = [createHash('sha256'), sha512 ? createHash('sha512') : null];
  let bytes = 0;
  for await (const chunk of chunks) {
    short.update(chunk);
    long?.update(chunk);
    bytes += chunk.length;
  }
  return { sha256: short.digest('hex'), sha512: long?.digest('hex') ?? null, bytes };
}

export function hashFile(path: string, sha512 = false): Promise<Measured> {
  return measure(createReadStream(path, { highWaterMark: CHUNK_BYTES }), sha512);
}

/** Lets the thread's other work go on between chunks. */
export function hashInTurns(bytes: Uint8Array, sha512 = false): Promise<Measured> {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
      yield setImmediate(bytes.subarray(at, at + CHUNK_BYTES));
  }
  return measure(chunks(), sha512);
}

export function sha256(bytes: Uint8Array | string): string {
  return createHash('sha256').update(bytes).digest('hex');
}

/** One checksum for all the 64Base files: that of their `sha256sum` listing, in order of name. */
export function extensionChecksum({ extension }: PictureSource): string | null {
  return (
    extension &&
    sha256(
      Object.keys(extension)
        .sort()
        .map((name) => `${sha256(extension[name])}  ${name}\n`)
        .join(''),
    )
  );
}

// Writes a new file through to the disk, hashing each chunk while the system writes it.
import { createHash, type Hash } from 'node:crypto';
import { constants, type FileHandle, open, rm } from 'node:fs/promises';
import { errorCode } from '../../shared/errors.ts';

export interface Digests {
  sha256: string;
  sha512: string | null;
}

const CHUNK_BYTES = 4 << 20;
/** Direct writes start and end on such a boundary, in the file and in memory. */
const BLOCK_BYTES = 4096;
const WASM_PAGE_BYTES = 1 << 16;
const SMALLEST_DIRECT_BYTES = 1 << 20;
const NEW_FILE = constants.O_WRONLY | constants.O_CREAT | constants.O_EXCL;

/** WebAssembly memory is the only kind that JavaScript can be sure is aligned. */
declare const WebAssembly: { Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer } };
const idleChunks: Uint8Array[] = [];

type WriteChunks = (file: FileHandle, bytes: Uint8Array, hashes: Hash[]) => Promise<void>;

async function writeChunks(
  file: FileHandle,
  bytes: Uint8Array,
  hashes: Hash[],
  prepare = (chunk: Uint8Array): Uint8Array => chunk,
): Promise<void> {
  for (let offset = 0; offset < bytes.length; offset += CHUNK_BYTES) {
    const chunk = bytes.subarray(offset, offset + CHUNK_BYTES);
    const writing = file.writeFile(prepare(chunk));
    for (const hash of hashes) hash.update(chunk);
    await writing;
  }
}

async function writeAlignedChunks(file: FileHandle, bytes: Uint8Array, hashes: Hash[]): Promise<void> {
  const aligned =
    idleChunks.pop() ??
    new Uint8Array(new WebAssembly.Memory({ initial: CHUNK_BYTES / WASM_PAGE_BYTES }).buffer);
  await writeChunks(file, bytes, hashes, (chunk) => {
    aligned.set(chunk);
    return aligned.subarray(0, Math.ceil(chunk.length / BLOCK_BYTES) * BLOCK_BYTES);
  });
  idleChunks.push(aligned);
  await file.truncate(bytes.length);
}

/**
 * On Linux a large file goes past the system's cache, which halves the work of writing it, and means that
 * reading it back asks the disk. A file system that cannot do that gets an ordinary write.
 */
export async function writeSynced(path: string, bytes: Uint8Array, sha512: boolean): Promise<Digests> {
  const attempt = async (flags: number, write: WriteChunks): Promise<Digests> => {
    const hashes = (sha512 ? ['sha256', 'sha512'] : ['sha256']).map((name) => createHash(name));
    const file = await open(path, flags);
    try {
      await write(file, bytes, hashes);
      await file.sync();
    } finally {
      await file.close();
    }
    return { sha256: hashes[0].digest('hex'), sha512: hashes[1]?.digest('hex') ?? null };
  };
  if (process.platform === 'linux' && bytes.length >= SMALLEST_DIRECT_BYTES) {
    try {
      return await attempt(NEW_FILE | constants.O_DIRECT, writeAlignedChunks);
    } catch (error) {
      if (errorCode(error) !== 'EINVAL') throw error;
      await rm(path, { force: true });
    }
  }
  return attempt(NEW_FILE, writeChunks);
}

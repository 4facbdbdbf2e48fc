// Filling the system's cache with a master costs as much as hashing it, for bytes that are synced at once
// and not read again. Linux lets them go straight to the disk.
import { constants, open } from 'node:fs/promises';
import { copyBytes } from '../../shared/base/bytes.ts';

/** Node's declarations leave this to the DOM's. */
declare const WebAssembly: { Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer } };

/** Direct writes are of whole disk blocks. No disk's are larger than a page of WebAssembly memory. */
const PAGE_BYTES = 1 << 16;
const CHUNK_PAGES = 64;
const LEAST_WORTH_IT = 8 << 20;

const spareChunks: Uint8Array[] = [];

/** They must also come from an aligned address, which only WebAssembly's memory is sure to have. */
function takeChunk(): Uint8Array {
  return spareChunks.pop() ?? new Uint8Array(new WebAssembly.Memory({ initial: CHUNK_PAGES }).buffer);
}

/**
 * Writes as much of the start of an existing file as it can, and returns how many bytes that was. It never
 * fails: writing the rest in the ordinary way then succeeds, or meets the fault and reports it.
 */
export async function writeDirect(path: string, bytes: Uint8Array): Promise<number> {
  if (process.platform !== 'linux' || bytes.length < LEAST_WORTH_IT) return 0;
  const file = await open(path, constants.O_WRONLY | constants.O_DIRECT).catch(() => null);
  if (!file) return 0;
  const end = bytes.length - (bytes.length % PAGE_BYTES);
  const chunk = takeChunk();
  let done = 0;
  try {
    while (done < end) {
      const part = bytes.subarray(done, Math.min(end, done + chunk.length));
      copyBytes(part, chunk);
      done += (await file.write(chunk, 0, part.length, done)).bytesWritten;
    }
  } catch {
    // Some file systems refuse only now.
  }
  spareChunks.push(chunk);
  await file.close();
  return done;
}

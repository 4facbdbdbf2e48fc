import { open } from 'node:fs/promises';
import type { Bytes } from '../shared/bytes.ts';

/** Up to `length` bytes from the start of a file. */
export async function readStart(path: string, length: number): Promise<Bytes> {
  const file = await open(path);
  try {
    const bytes = new Uint8Array(length);
    return bytes.subarray(0, (await file.read(bytes, 0, length, 0)).bytesRead);
  } finally {
    await file.close();
  }
}

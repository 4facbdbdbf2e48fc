// A file appears under its name whole or not at all: written under a temporary name, synced, then renamed.
import { type FileHandle, open, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Measured } from '../../shared/model/fixity.ts';
import { hashBytes, hashChunks } from './checksum.ts';
import { makeFolder, makeFolderSync, syncFolder } from './folders.ts';
import { moveFile, moveFileSync, type MoveOptions, removeFile, removeFileSync } from './move.ts';
import { clearLeftovers, partialPath } from './partial-files.ts';
import { writeDirect } from './write-direct.ts';

/** Chunks are for a file that is too large to hold in memory. They must not share a buffer. */
export type FileContents = Uint8Array | AsyncIterable<Uint8Array>;

export interface WriteOptions extends MoveOptions {
  /** Also work out SHA-512, as a bag needs. */
  sha512?: boolean;
  /** The contents' checksums, if they are already known. */
  measured?: Measured;
  /** Runs before the file gets its name. If it throws, nothing is kept. */
  check?(partial: string, measured: Measured): Promise<void> | void;
}

async function writeAt(file: FileHandle, bytes: Uint8Array, position: number): Promise<void> {
  for (let done = 0; done < bytes.length;)
    done += (await file.write(bytes, done, bytes.length - done, position + done)).bytesWritten;
}

async function writeBytes(file: FileHandle, path: string, bytes: Uint8Array): Promise<void> {
  const done = await writeDirect(path, bytes);
  await writeAt(file, bytes.subarray(done), done);
  await file.sync();
}

async function writeAndHashBytes(
  file: FileHandle,
  path: string,
  bytes: Uint8Array,
  { sha512, measured }: WriteOptions,
): Promise<Measured> {
  // The system's threads write while this one hashes.
  return (await Promise.all([writeBytes(file, path, bytes), measured ?? hashBytes(bytes, sha512)]))[1];
}

async function writeChunks(
  file: FileHandle,
  chunks: AsyncIterable<Uint8Array>,
  sha512: boolean,
): Promise<Measured> {
  async function* written(): AsyncGenerator<Uint8Array> {
    let [position, writing] = [0, Promise.resolve()];
    // The system writes one chunk while this thread hashes it and makes the next.
    for await (const chunk of chunks) {
      await writing;
      writing = writeAt(file, chunk, position);
      // A failure is thrown where the write is awaited, and must not count as unhandled before then.
      writing.catch(() => undefined);
      position += chunk.length;
      yield chunk;
    }
    await writing;
  }
  const measured = await hashChunks(written(), sha512);
  await file.sync();
  return measured;
}

/** The user knows the file by its final name. */
function renamedInError(error: unknown, partial: string, path: string): unknown {
  const isOwn = error instanceof Error && (!('path' in error) || error.path === partial);
  return isOwn ? Object.assign(error, { path }) : error;
}

async function throughPartial<T>(
  path: string,
  options: MoveOptions,
  write: (partial: string) => Promise<T>,
): Promise<T> {
  const partial = partialPath(dirname(path));
  try {
    const result = await write(partial);
    await moveFile(partial, path, options);
    return result;
  } catch (error) {
    await removeFile(partial).catch(() => undefined);
    throw renamedInError(error, partial, path);
  }
}

export async function writeAtomically(
  path: string,
  contents: FileContents,
  options: WriteOptions,
): Promise<Measured> {
  const { sha512 = false, check } = options;
  const measured = await throughPartial(path, options, async (partial) => {
    const file = await open(partial, 'wx');
    const written = await (
      contents instanceof Uint8Array
        ? writeAndHashBytes(file, partial, contents, options)
        : writeChunks(file, contents, sha512)
    ).finally(() => file.close());
    await check?.(partial, written);
    return written;
  });
  await syncFolder(dirname(path));
  return measured;
}

/** As `writeAtomically`, for a large file whose checksum is not wanted. */
export async function writeWithoutHashing(
  path: string,
  bytes: Uint8Array,
  options: MoveOptions,
): Promise<void> {
  await throughPartial(path, options, async (partial) => {
    const file = await open(partial, 'wx');
    await writeBytes(file, partial, bytes).finally(() => file.close());
  });
  await syncFolder(dirname(path));
}

/** For what can be made again: it is not synced, and a failure is ignored. */
export async function writeCacheFile(path: string, contents: Uint8Array | string): Promise<void> {
  await makeFolder(dirname(path))
    .then(() => throughPartial(path, { replace: true }, (partial) => writeFile(partial, contents)))
    .catch(() => undefined);
}

/** For a file that `write` makes and syncs by itself, as SQLite does. The folder is made if need be. */
export function createAtomicallySync(
  path: string,
  options: MoveOptions,
  write: (partial: string) => void,
): void {
  const folder = dirname(path);
  makeFolderSync(folder);
  clearLeftovers(folder);
  const partial = partialPath(folder);
  try {
    write(partial);
    moveFileSync(partial, path, options);
  } catch (error) {
    removeFileSync(partial);
    throw renamedInError(error, partial, path);
  }
}

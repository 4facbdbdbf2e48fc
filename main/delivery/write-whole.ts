// A file appears under its name whole or not at all: written aside, synced, then renamed.
import { randomBytes } from 'node:crypto';
import { link, lstat, open, readdir, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { errorCode } from '../../shared/errors.ts';
import { hashInTurns, type Measured } from '../checksum.ts';
import { writeDirect } from './write-direct.ts';

const PARTIAL_NAME = /^\.pacvault-(\d+)-[0-9a-f]+\.partial$/;

export interface WriteOptions {
  /** Otherwise a file that is already there is an EEXIST error. */
  replace: boolean;
  /** Also work out SHA-512, as a bag needs. */
  sha512?: boolean;
}

async function writeAndSync(path: string, bytes: Uint8Array, sha512: boolean): Promise<Measured> {
  const file = await open(path, 'wx');
  const save = async (): Promise<void> => {
    for (let done = await writeDirect(path, bytes); done < bytes.length;)
      done += (await file.write(bytes, done, bytes.length - done, done)).bytesWritten;
    await file.sync();
  };
  // The system's threads write while this one hashes.
  const [, measured] = await Promise.all([save().finally(() => file.close()), hashInTurns(bytes, sha512)]);
  return measured;
}

/** A hard link never overwrites. FAT and some shares have none, so there it is a look and a rename. */
async function nameWithoutReplacing(partial: string, path: string): Promise<void> {
  try {
    await link(partial, path);
  } catch (error) {
    if (await lstat(path).catch(() => null)) throw Object.assign(error as Error, { code: 'EEXIST' });
    await rename(partial, path);
  }
}

/** Makes a new name survive a power cut. Windows and some file systems cannot sync a folder. */
export async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder).catch(() => null);
  await handle?.sync().catch(() => undefined);
  await handle?.close();
}

export async function writeWhole(path: string, bytes: Uint8Array, options: WriteOptions): Promise<Measured> {
  const partial = join(dirname(path), `.pacvault-${process.pid}-${randomBytes(6).toString('hex')}.partial`);
  try {
    const measured = await writeAndSync(partial, bytes, options.sha512 ?? false);
    await (options.replace ? rename(partial, path) : nameWithoutReplacing(partial, path));
    await syncFolder(dirname(path));
    return measured;
  } catch (error) {
    // The user knows the file by its final name.
    throw Object.assign(error as Error, { path });
  } finally {
    await rm(partial, { force: true }).catch(() => undefined);
  }
}

export function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** Removes what a killed run left half-written in this folder. */
export async function clearLeftovers(folder: string): Promise<void> {
  for (const name of await readdir(folder)) {
    const owner = PARTIAL_NAME.exec(name)?.[1];
    if (owner && !isAlive(Number(owner))) await rm(join(folder, name), { force: true });
  }
}

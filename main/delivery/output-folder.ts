import { lstat, mkdir, readdir, readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Bytes } from '../../shared/bytes.ts';
import { errorCode } from '../../shared/errors.ts';
import { findXmp, XMP_SEARCH_BYTES } from '../../shared/formats/xmp.ts';
import { claimedIdentity } from '../../shared/pipeline/file-tags.ts';
import { sha256 } from '../checksum.ts';
import { readStart } from '../read-start.ts';
import { clearLeftovers, writeWhole } from './write-whole.ts';

/** A name that is free, or whose file is an earlier making of the same output. */
export interface Place {
  path: string;
  existing?: Bytes;
  /** The next name, should another program take this one first. */
  next(): Promise<Place>;
}

async function identityOf(path: string): Promise<string | null> {
  const xmp = (await lstat(path)).isFile() && findXmp(await readStart(path, XMP_SEARCH_BYTES));
  return xmp ? claimedIdentity(xmp) : null;
}

/** Gives outputs names that cost no other file anything, also on a disk that ignores letter case. */
export class OutputFolder {
  readonly path: string;
  /** By name in lower case. */
  readonly #onDisk: Map<string, string>;
  readonly #reserved = new Set<string>();

  private constructor(path: string, names: string[]) {
    this.path = path;
    this.#onDisk = new Map(names.map((name) => [name.toLowerCase(), name]));
  }

  static async open(folder: string): Promise<OutputFolder> {
    const path = resolve(folder);
    await mkdir(path, { recursive: true });
    await clearLeftovers(path);
    return new OutputFolder(path, await readdir(path));
  }

  /** The plain name if it can be had, else one with a suffix from the identity, so that a rerun finds it again. */
  async place(stem: string, extension: string, identity: string): Promise<Place> {
    const suffix = `-${sha256(identity).slice(0, 8)}`;
    for (let attempt = 0; ; attempt++) {
      const name = `${stem}${attempt > 0 ? suffix : ''}${attempt > 1 ? `-${attempt}` : ''}.${extension}`;
      if (this.#reserved.has(name)) continue;
      const taken = this.#onDisk.get(name);
      const path = join(this.path, taken ?? name);
      if (taken && (await identityOf(path).catch(() => null)) !== identity) continue;
      this.#reserved.add(name);
      const next = (): Promise<Place> => this.place(stem, extension, identity);
      return { path, existing: taken ? await readFile(path) : undefined, next };
    }
  }

  async write({ path, existing, next }: Place, bytes: Bytes): Promise<{ output: string; sha256: string }> {
    try {
      const { sha256 } = await writeWhole(path, bytes, { replace: existing !== undefined });
      return { output: path, sha256 };
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw error;
      return this.write(await next(), bytes);
    }
  }
}

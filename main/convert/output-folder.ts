import { lstat, readdir, readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Bytes } from '../../shared/base/bytes.ts';
import { findXmp, XMP_SEARCH_BYTES } from '../../shared/formats/common/xmp.ts';
import { errorCode } from '../../shared/model/errors.ts';
import type { Measured } from '../../shared/model/fixity.ts';
import { claimedIdentity } from '../../shared/pipeline/file-tags.ts';
import type { Derived } from '../../shared/pipeline/tasks.ts';
import { sha256 } from '../fs/checksum.ts';
import { makeFolder } from '../fs/folders.ts';
import { checksumNames, firstFree, foldCase } from '../fs/names.ts';
import { clearLeftovers } from '../fs/partial-files.ts';
import { readStart } from '../fs/read-file.ts';
import { writeAtomically, writeWithoutHashing } from '../fs/write-atomically.ts';
import type { OutputOutcome } from './output-outcome.ts';

/** A name that is free, or whose file is an earlier copy of the same output. */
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
  /** By folded name. */
  readonly #onDisk: Map<string, string>;
  readonly #reserved = new Set<string>();
  readonly #skipChecksums: boolean;

  private constructor(path: string, names: string[], skipChecksums: boolean) {
    this.path = path;
    this.#skipChecksums = skipChecksums;
    this.#onDisk = new Map(names.map((name) => [foldCase(name), name]));
  }

  static async open(folder: string, { skipChecksums = false } = {}): Promise<OutputFolder> {
    const path = resolve(folder);
    await makeFolder(path);
    clearLeftovers(path);
    return new OutputFolder(path, await readdir(path), skipChecksums);
  }

  /** The plain name if it can be had, else one with a suffix from the identity, so that a rerun finds it again. */
  async place(stem: string, extension: string, identity: string): Promise<Place> {
    const name = await firstFree(checksumNames(stem, sha256(identity), `.${extension}`), async (each) => {
      if (this.#reserved.has(each)) return false;
      const taken = this.#onDisk.get(foldCase(each));
      return !taken || (await identityOf(join(this.path, taken)).catch(() => null)) === identity;
    });
    this.#reserved.add(name);
    const taken = this.#onDisk.get(foldCase(name));
    const path = join(this.path, taken ?? name);
    const next = (): Promise<Place> => this.place(stem, extension, identity);
    return { path, existing: taken ? await readFile(path) : undefined, next };
  }

  /** Writes what a task made, unless it found the existing file sound. Returns the outcome's fields. */
  async keep(
    place: Place,
    { bytes, measured, facts }: Derived['files'][number],
    salvaged: string[],
  ): Promise<Partial<OutputOutcome>> {
    const file = bytes
      ? await this.#write(place, bytes, measured)
      : {
          output: place.path,
          sha256: place.existing && !this.#skipChecksums ? sha256(place.existing) : null,
        };
    const status = salvaged.length > 0 ? 'damaged' : bytes ? 'ok' : 'skipped';
    return { ...facts, ...file, status, problems: salvaged };
  }

  async #write(
    { path, existing, next }: Place,
    bytes: Bytes,
    measured?: Measured,
  ): Promise<Pick<OutputOutcome, 'output' | 'sha256'>> {
    const replace = existing !== undefined;
    try {
      if (!this.#skipChecksums)
        return { output: path, sha256: (await writeAtomically(path, bytes, { replace, measured })).sha256 };
      await writeWithoutHashing(path, bytes, { replace });
      return { output: path, sha256: null };
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw error;
      return this.#write(await next(), bytes, measured);
    }
  }
}

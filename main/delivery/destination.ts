import type { Dirent } from 'node:fs';
import { lstat, mkdir, readdir, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { errorCode, explain, PacvaultError } from '../../shared/errors.ts';
import { hashFile, type Measured } from '../checksum.ts';
import { foldCase } from './names.ts';
import { clearLeftovers, writeWhole } from './write-whole.ts';

/** Faults of one name. Any other fault in writing would befall every later file too. */
const NAME_FAULTS = ['ENAMETOOLONG', 'EISDIR', 'ENOTDIR', 'EINVAL', 'EILSEQ'];

/** The disk is full, gone or failing. */
export class DestinationFault extends Error {}

/** Null where there is no plain file. */
export async function measureFile(path: string, sha512 = false): Promise<Measured | null> {
  const found = await lstat(path).catch(() => null);
  return found?.isFile() ? hashFile(path, sha512) : null;
}

/** A delivery's folder. Paths are relative to it, with forward slashes. */
export class Destination {
  readonly root: string;
  readonly #device: number;
  readonly #sha512: boolean;
  /** What each folder held when first looked at, by folded name. */
  readonly #listings = new Map<string, Map<string, Dirent[]>>();
  readonly #reserved = new Set<string>();

  private constructor(root: string, device: number, sha512: boolean) {
    this.root = root;
    this.#device = device;
    this.#sha512 = sha512;
  }

  static async open(root: string, { sha512 }: { sha512: boolean }): Promise<Destination> {
    await mkdir(root, { recursive: true });
    await clearLeftovers(root);
    return new Destination(root, (await stat(root)).dev, sha512);
  }

  absolute(path: string): string {
    return join(this.root, path);
  }

  reserve(path: string): void {
    this.#reserved.add(foldCase(path));
  }

  isReserved(path: string): boolean {
    return this.#reserved.has(foldCase(path));
  }

  /** `other` is anything but a plain file of exactly this name. */
  async occupant(folder: string, name: string): Promise<'none' | 'file' | 'other'> {
    const entries = await this.#entries(folder, name);
    if (entries.length === 0) return 'none';
    return entries.some((entry) => entry.name === name && entry.isFile()) ? 'file' : 'other';
  }

  /** The path to use for these nested folders: '' or ending in a slash. It passes through no file and no link. */
  async folderFor(names: string[]): Promise<string> {
    let folder = '';
    for (const wanted of names) {
      let name: string | undefined;
      for (let attempt = 1; name === undefined; attempt++) {
        const candidate = attempt === 1 ? wanted : `${wanted}-${attempt}`;
        const entries = await this.#entries(folder, candidate);
        const there = entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
        name = entries.length === 0 || there.includes(candidate) ? candidate : there[0];
      }
      folder += `${name}/`;
    }
    return folder;
  }

  measure(path: string): Promise<Measured | null> {
    return measureFile(this.absolute(path), this.#sha512);
  }

  async write(path: string, bytes: Uint8Array, { replace }: { replace: boolean }): Promise<Measured> {
    const file = this.absolute(path);
    await this.requirePresent();
    try {
      await mkdir(dirname(file), { recursive: true });
      return await writeWhole(file, bytes, { replace, sha512: this.#sha512 });
    } catch (error) {
      const code = errorCode(error) ?? '';
      if (code === 'EEXIST')
        throw new PacvaultError(
          'storage',
          `${file} appeared in the meantime, and was left alone. Export again.`,
        );
      if (NAME_FAULTS.includes(code)) throw error;
      await this.requirePresent();
      throw new DestinationFault(explain(error), { cause: error });
    }
  }

  /** An unplugged drive may leave its mount point behind, as a folder of the system's own disk. */
  async requirePresent(): Promise<void> {
    if ((await stat(this.root).catch(() => null))?.dev !== this.#device)
      throw new DestinationFault(`${this.root} is no longer there. Its drive may have been unplugged.`);
  }

  async #entries(folder: string, name: string): Promise<Dirent[]> {
    let listing = this.#listings.get(folder);
    if (!listing) {
      const path = this.absolute(folder);
      const entries = await readdir(path, { withFileTypes: true }).catch((error: unknown) =>
        errorCode(error) === 'ENOENT' ? [] : Promise.reject(error),
      );
      if (entries.length > 0) await clearLeftovers(path);
      listing = Map.groupBy(entries, (entry) => foldCase(entry.name));
      this.#listings.set(folder, listing);
    }
    return listing.get(foldCase(name)) ?? [];
  }
}

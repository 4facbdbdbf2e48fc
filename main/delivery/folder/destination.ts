import { existsSync, lstatSync, readFileSync, type Stats } from 'node:fs';
import { rmdir, stat } from 'node:fs/promises';
import { dirname, join, posix, relative, sep } from 'node:path';
import { findXmp, XMP_SEARCH_BYTES } from '../../../shared/formats/common/xmp.ts';
import { errorCode, explain, PacvaultError } from '../../../shared/model/errors.ts';
import type { Measured } from '../../../shared/model/fixity.ts';
import { BAG_DECLARATION } from '../../bagit/manifest.ts';
import { CATALOG_FILE } from '../../catalog/collection.ts';
import type { FileRecord } from '../../catalog/deliveries/delivery-files.ts';
import { hashFile, measureFile, sha256 } from '../../fs/checksum.ts';
import { type FolderEntry, listFolder, makeFolder } from '../../fs/folders.ts';
import { removeFile } from '../../fs/move.ts';
import { firstFree, foldCase, numberedNames, sameName, storedPath } from '../../fs/names.ts';
import { clearLeftovers } from '../../fs/partial-files.ts';
import { readStart } from '../../fs/read-file.ts';
import { type FileContents, writeAtomically, type WriteOptions } from '../../fs/write-atomically.ts';

/** Faults of one name. Any other fault in writing would befall every later file too. */
const NAME_FAULTS = ['ENAMETOOLONG', 'EISDIR', 'ENOTDIR', 'EINVAL', 'EILSEQ'];

/** A folder that holds one of these is a collection or a bag, and takes no files of ours. */
const MARKS_OF_OTHERS = [CATALOG_FILE, BAG_DECLARATION];

/** Enough for the XMP of all but very long descriptions. */
const USUAL_XMP_BYTES = 1 << 15;

/** Up to this size, a stream costs several times what the reading does. */
const SMALL_FILE_BYTES = 1 << 18;

export type FileState = 'intact' | 'changed' | 'missing';

/** Any write to a file alters this. */
const stampOf = ({ ino, size, mtimeMs, ctimeMs }: Stats): string => [ino, size, mtimeMs, ctimeMs].join();

function lookAt(path: string): Stats | null {
  try {
    return lstatSync(path);
  } catch {
    return null;
  }
}

/** Null where it cannot be read. */
async function checksumOf(path: string, { size }: Stats): Promise<string | null> {
  try {
    return size <= SMALL_FILE_BYTES ? sha256(readFileSync(path)) : (await hashFile(path)).sha256;
  } catch {
    return null;
  }
}

/** The disk is full, gone or failing. */
export class DestinationFault extends Error {}

/** A delivery's folder. Paths are relative to it, with forward slashes. */
export class Destination {
  readonly root: string;
  readonly #device: number;
  readonly #sha512: boolean;
  /** What each folder held when first looked at, by folded name. */
  readonly #listings = new Map<string, Map<string, FolderEntry[]>>();
  readonly #reserved = new Set<string>();
  /** The stamp and checksum of each file that this run has written or hashed. */
  readonly #known = new Map<string, string>();
  readonly #vacated = new Set<string>();
  readonly #isOthers = new Map<string, boolean>();

  private constructor(root: string, device: number, sha512: boolean) {
    this.root = root;
    this.#device = device;
    this.#sha512 = sha512;
  }

  static async open(root: string, { sha512 }: { sha512: boolean }): Promise<Destination> {
    await makeFolder(root);
    return new Destination(root, (await stat(root)).dev, sha512);
  }

  /** Call with the delivery's lock held. Its other folders are cleared as they are listed. */
  clearLeftovers(): void {
    clearLeftovers(this.root, { locked: true });
  }

  absolute(path: string): string {
    return storedPath(join(this.root, path));
  }

  /** The path in the Unicode form that the disk has it in, as a manifest must list it. */
  storedName(path: string): string {
    if (path.normalize('NFC') === path.normalize('NFD')) return path;
    return relative(storedPath(this.root), this.absolute(path)).replaceAll(sep, '/');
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
    return entries.some((entry) => sameName(entry.name, name) && entry.type === 'file') ? 'file' : 'other';
  }

  /** The path to use for these nested folders: '' or ending in a slash. It passes through no file, link, bag or collection. */
  async folderFor(names: string[]): Promise<string> {
    let folder = '';
    for (const wanted of names) {
      const foldersNamed = async (name: string): Promise<string[] | null> => {
        const entries = await this.#entries(folder, name);
        const folders = entries.filter((entry) => this.#isUsableFolder(entry)).map((entry) => entry.name);
        return entries.length > 0 && folders.length === 0 ? null : folders;
      };
      const name = await firstFree(
        numberedNames(wanted),
        async (each) => (await foldersNamed(each)) !== null,
      );
      // A folder whose name differs only in letter case is used as it is.
      const there = (await foldersNamed(name)) ?? [];
      folder += `${there.length === 0 || there.some((each) => sameName(each, name)) ? name : there[0]}/`;
    }
    return folder;
  }

  measure(path: string): Promise<Measured | null> {
    return measureFile(this.absolute(path), this.#sha512);
  }

  /** Hashes the file, unless this run has done so and nothing has written to it since. */
  async stateOf(record: Pick<FileRecord, 'path' | 'sha256'>, { remember = true } = {}): Promise<FileState> {
    const file = this.absolute(record.path);
    const found = lookAt(file);
    if (!found?.isFile()) return 'missing';
    const expected = `${stampOf(found)} ${record.sha256}`;
    if (this.#known.get(record.path) === expected) return 'intact';
    if ((await checksumOf(file, found)) !== record.sha256) return 'changed';
    if (remember) this.#known.set(record.path, expected);
    return 'intact';
  }

  /** Null where the file has none, or cannot be read. */
  async readXmp(path: string): Promise<string | null> {
    const search = (bytes: number): Promise<string | null> =>
      readStart(this.absolute(path), bytes).then(findXmp, () => null);
    return (await search(USUAL_XMP_BYTES)) ?? search(XMP_SEARCH_BYTES);
  }

  async remove(path: string): Promise<void> {
    await removeFile(this.absolute(path));
    this.#vacated.add(posix.dirname(path));
  }

  /** Forgets the names, and removes emptied folders, which may bear a label or title that has since changed. */
  async endPayload(): Promise<void> {
    this.#reserved.clear();
    this.#listings.clear();
    for (const folder of this.#vacated)
      for (let at = folder; at !== '.'; at = posix.dirname(at))
        await rmdir(this.absolute(at)).catch(() => undefined);
  }

  async write(path: string, bytes: FileContents, options: Omit<WriteOptions, 'sha512'>): Promise<Measured> {
    const file = this.absolute(path);
    await this.requirePresent();
    try {
      await makeFolder(dirname(file));
      const measured = await writeAtomically(file, bytes, { ...options, sha512: this.#sha512 });
      this.#known.set(path, `${stampOf(lstatSync(file))} ${measured.sha256}`);
      return measured;
    } catch (error) {
      if (error instanceof PacvaultError) throw error;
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

  #isUsableFolder({ type, path }: FolderEntry): boolean {
    if (type !== 'folder') return false;
    if (!this.#isOthers.has(path))
      this.#isOthers.set(
        path,
        MARKS_OF_OTHERS.some((name) => existsSync(join(path, name))),
      );
    return !this.#isOthers.get(path);
  }

  async #entries(folder: string, name: string): Promise<FolderEntry[]> {
    let listing = this.#listings.get(folder);
    if (!listing) {
      const path = this.absolute(folder);
      const entries = await listFolder(path).catch((error: unknown) =>
        errorCode(error) === 'ENOENT' ? [] : Promise.reject(error),
      );
      if (entries.length > 0) clearLeftovers(path, { locked: true });
      listing = Map.groupBy(entries, (entry) => foldCase(entry.name));
      this.#listings.set(folder, listing);
    }
    return listing.get(foldCase(name)) ?? [];
  }
}

// Copies of Image Pacs and disc images, for a repository that wants the sources beside the masters.
import { basename, dirname, join, parse, posix } from 'node:path';
import { PacvaultError } from '../../shared/model/errors.ts';
import type { Measured } from '../../shared/model/fixity.ts';
import type { Picture } from '../../shared/model/picture.ts';
import { PAYLOAD_FOLDER } from '../bagit/manifest.ts';
import {
  deleteFileRecord,
  fileInSlot,
  filesOfPictures,
  recordFile,
} from '../catalog/deliveries/delivery-files.ts';
import { keptFiles } from '../catalog/disc-files.ts';
import { readChunks, sha256 } from '../fs/checksum.ts';
import { checksumNames, firstFree, safeName, sameName, storedPath } from '../fs/names.ts';
import type { FileContents } from '../fs/write-atomically.ts';
import type { Note } from '../jobs/job.ts';
import { readOriginal } from '../originals/read-original.ts';
import type { Run } from './folder/run.ts';
import { makeWay, retire } from './replace-file.ts';

interface Copy {
  slot: string;
  pictureId: string | null;
  role: 'original' | 'extension' | 'disc image';
  folders: string[];
  name: string;
  sha256: string;
  read(): FileContents;
}

/** A name that is free, or whose file a crash left whole but unrecorded. */
async function choosePath({ destination }: Run, folder: string, copy: Copy): Promise<string> {
  const { name: stem, ext } = parse(copy.name);
  const name = await firstFree(
    checksumNames(stem, copy.sha256, ext),
    async (each) =>
      !destination.isReserved(folder + each) &&
      ((await destination.occupant(folder, each)) === 'none' ||
        (await destination.stateOf({ path: folder + each, sha256: copy.sha256 })) === 'intact'),
  );
  destination.reserve(folder + name);
  return folder + name;
}

/** Returns the copy's path. */
async function makeCopy(run: Run, copy: Copy, note: Note): Promise<string> {
  const { collection, id, destination, options } = run;
  const { slot, pictureId, role } = copy;
  const folder = await destination.folderFor([...(options.bag ? [PAYLOAD_FOLDER] : []), ...copy.folders]);
  const earlier = fileInSlot(collection.db, id, slot);
  const stays = earlier !== undefined && sameName(`${posix.dirname(earlier.path)}/`, folder);
  const path = stays ? earlier.path : await choosePath(run, folder, copy);
  const isThere = (await destination.stateOf({ path, sha256: copy.sha256 })) === 'intact';
  if (isThere && stays && earlier.sha256 === copy.sha256) return path;

  const check = (_partial: string, written: Measured): void => {
    if (written.sha256 !== copy.sha256)
      throw new PacvaultError(
        'storage',
        `The collection's copy of ${copy.name} has changed since it was imported. Import the disc again to restore it.`,
      );
  };
  const measured =
    (isThere && (await destination.measure(path))) ||
    (await destination.write(path, copy.read(), {
      replace: stays && (await makeWay(run, earlier, note)),
      check,
    }));
  if (earlier && !stays) await retire(run, earlier, note);
  const madeAt = new Date().toISOString();
  recordFile(collection.db, id, { slot, pictureId, role, path, ...measured, madeAt, derivation: null });
  return path;
}

/** Laid out as on a disc, so that the 64Base files are found when the copies are imported. */
export async function copyImagePac(run: Run, picture: Picture, note: Note): Promise<void> {
  const { db } = run.collection;
  const { id: pictureId } = picture;
  const { imagePac, extension } = await readOriginal(run.collection, picture);
  const disc = ['originals', safeName(picture.disc)];
  const original: Copy = {
    slot: `${pictureId}|original`,
    pictureId,
    role: 'original',
    folders: [...disc, 'images'],
    name: `${safeName(parse(picture.file).name)}.pcd`,
    sha256: picture.sha256,
    read: () => imagePac,
  };
  const path = await makeCopy(run, original, note);
  const parts = Object.entries(extension ?? {}).map(([name, bytes]): Copy => ({
    slot: `${pictureId}|extension|${name}`,
    pictureId,
    role: 'extension',
    folders: [...disc, 'ipe', parse(path).name, '64base'],
    name: safeName(name),
    sha256: sha256(bytes),
    read: () => bytes,
  }));
  for (const part of parts) await makeCopy(run, part, note);
  // A damaged read may have had 64Base files that the sound one has not.
  for (const file of filesOfPictures(db, run.id, [pictureId])) {
    if (file.derivation || [original, ...parts].some(({ slot }) => slot === file.slot)) continue;
    await retire(run, file, note);
    deleteFileRecord(db, run.id, file.slot);
  }
}

/** The kept images, or the CUE sheets and tracks that make them up. */
export async function copyDiscImages(run: Run, { discId, disc }: Picture, note: Note): Promise<void> {
  const { db, folder } = run.collection;
  for (const kept of keptFiles(db, discId).filter(({ role }) => role === 'image')) {
    const path = storedPath(join(folder, kept.path));
    const [dump, name] = [basename(dirname(path)), basename(path)];
    async function* read(): AsyncGenerator<Uint8Array> {
      try {
        yield* readChunks(path);
      } catch (cause) {
        // A fault of the source must not be taken for one of the delivery's disk.
        throw new PacvaultError(
          'storage',
          `The disc image ${path} is missing or cannot be read. Import the disc again to restore it.`,
          { cause },
        );
      }
    }
    const copy: Copy = {
      slot: `disc ${discId}|${dump}/${name}`,
      pictureId: null,
      role: 'disc image',
      folders: ['disc-images', safeName(disc), safeName(dump)],
      // A CUE sheet finds its tracks by name, so these keep theirs as far as every system allows.
      name: name.replace(/[\p{Cc}<>:"\\|?*%]/gu, '-'),
      sha256: kept.sha256,
      read,
    };
    await makeCopy(run, copy, note);
  }
}

// What belongs to a disc as a whole: INFO.PCD and its like, and the image that the disc was read from.
import { basename } from 'node:path';
import { figure } from '../../shared/base/words.ts';
import { explain } from '../../shared/model/errors.ts';
import type { Measured } from '../../shared/model/fixity.ts';
import type { ImportOptions } from '../../shared/model/settings.ts';
import { transact } from '../catalog/collection.ts';
import { type DiscFile, recordDiscFile } from '../catalog/disc-files.ts';
import { recordDiscInfo } from '../catalog/discs.ts';
import { recordEvent } from '../catalog/events.ts';
import { hashChunks, hashFile, sha256 } from '../fs/checksum.ts';
import { readableName } from '../originals/copies.ts';
import type { OriginalStore } from '../originals/store.ts';
import type { Companion, FoundDisc } from '../sources/discs/found.ts';

type Taken = Omit<DiscFile, 'discId' | 'pictureId'>;

async function takeCompanion(
  { copies }: OriginalStore,
  discId: number,
  companion: Companion,
  keep: boolean,
): Promise<Taken> {
  const { name } = companion;
  const bytes = await companion.read();
  const checksum = sha256(bytes);
  const wanted = [copies.folderOf(discId), ...name.split('/').map(readableName)].join('/');
  const path = keep ? await copies.keep(wanted, bytes, checksum) : null;
  return { role: 'companion', name, sha256: checksum, bytes: bytes.length, path };
}

/** A CUE sheet names its data files, so they keep their names, in a folder of their own for each dump. */
async function takeImage(
  { copies }: OriginalStore,
  discId: number,
  { imageFiles: files, readImageFile, archives }: FoundDisc,
  keep: boolean,
): Promise<Taken[]> {
  const taken: Taken[] = [];
  for (const file of files)
    taken.push({
      role: 'image',
      name: basename(file),
      ...(await hashChunks(readImageFile(file), false)),
      path: null,
    });
  if (!keep) return taken;
  // An archive may hold names that no file system takes.
  const isInArchive = archives.length > 0;
  const dump = sha256(taken.map((file) => file.sha256).join()).slice(0, 12);
  for (const [index, file] of taken.entries()) {
    file.path = `${copies.folderOf(discId)}/image-${dump}/${isInArchive ? readableName(file.name) : file.name}`;
    await copies.keepLarge(file.path, readImageFile(files[index]), file.sha256);
  }
  return taken;
}

/** The discs of one archive share its list of files, and so it is read through once. */
const measured = new WeakMap<string[], Promise<Measured[]>>();

/** An archive may hold many discs, so it is checksummed and never kept. */
async function measureArchives(paths: string[]): Promise<Taken[]> {
  const measuring = measured.get(paths) ?? Promise.all(paths.map((path) => hashFile(path)));
  measured.set(paths, measuring);
  return (await measuring).map((file, i) => ({
    role: 'image',
    name: basename(paths[i]),
    ...file,
    path: null,
  }));
}

/** Returns a sentence for each file that could not be taken. */
export async function importDiscFiles(
  store: OriginalStore,
  discId: number,
  disc: FoundDisc,
  { link, keepImage }: ImportOptions,
): Promise<string[]> {
  const { db } = store.collection;
  const taken: Taken[] = [];
  const problems: string[] = [];
  const failed = (what: string) => (error: unknown) => {
    problems.push(`${what} was not taken in. ${explain(error)}`);
    return [];
  };
  for (const companion of disc.companions)
    taken.push(
      ...[await takeCompanion(store, discId, companion, !link).catch(failed(companion.name))].flat(),
    );
  taken.push(...(await takeImage(store, discId, disc, keepImage).catch(failed('The disc image'))));
  taken.push(...(await measureArchives(disc.archives).catch(failed('The checksum of the archive'))));
  transact(db, () => {
    if (disc.info) recordDiscInfo(db, discId, disc.info);
    for (const file of taken) {
      if (!recordDiscFile(db, { ...file, discId, pictureId: null })) continue;
      recordEvent(db, {
        type: file.path ? 'ingestion' : 'message digest calculation',
        outcome: 'success',
        detail: `${file.name} of ${disc.source} has ${figure(file.bytes)} bytes and the SHA-256 ${file.sha256}. ${file.path ? `It is kept as ${file.path}.` : 'No copy was kept.'}`,
        discId,
      });
    }
    if (disc.problems.length > 0)
      recordEvent(db, { type: 'validation', outcome: 'warning', detail: disc.problems.join(' '), discId });
  });
  return problems;
}

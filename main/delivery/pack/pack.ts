// A sealed bag as one file beside its folder, which unpacks to a folder of the same name.
import type { Database } from 'better-sqlite3';
import { basename, dirname, parse } from 'node:path';
import { type DeliveryOptions, type PackFormat, packPath } from '../../../shared/model/delivery.ts';
import { PacvaultError } from '../../../shared/model/errors.ts';
import type { FileRecord } from '../../catalog/deliveries/delivery-files.ts';
import { deletePackRecord, packsOf, recordPack } from '../../catalog/deliveries/packs.ts';
import { hashChunks, measureFile } from '../../fs/checksum.ts';
import { statOrNull } from '../../fs/links.ts';
import { removeFile } from '../../fs/move.ts';
import { clearLeftovers } from '../../fs/partial-files.ts';
import { writeAtomically } from '../../fs/write-atomically.ts';
import type { Note } from '../../jobs/job.ts';
import type { Stages } from '../../jobs/stages.ts';
import type { Run } from '../folder/run.ts';
import type { ArchiveFormat } from './archive-format.ts';

const LOAD_FORMAT: Record<PackFormat, () => Promise<ArchiveFormat>> = {
  zip: async () => (await import('./zip.ts')).ZIP,
  tar: async () => (await import('./tar.ts')).TAR,
};

/** A repository goes by the name, so a pack cannot take another. */
export async function checkPackName(
  db: Database,
  deliveryId: number | null,
  { out, pack }: DeliveryOptions,
): Promise<void> {
  if (!pack) return;
  if (parse(out).root === out)
    throw new PacvaultError(
      'usage',
      `${out} is a whole drive, so nothing can go beside it. Export to a folder on it.`,
    );
  const path = packPath(out, pack);
  const isOwn = deliveryId !== null && packsOf(db, deliveryId).some(({ format }) => format === pack);
  if (!isOwn && (await statOrNull(path)))
    throw new PacvaultError(
      'storage',
      `${path} is not this delivery's, and its pack needs that name. Nothing was touched. Move it away, or export to another folder.`,
    );
}

/** The pack that this run makes again goes before the bag changes. One of another format stays, with a warning. */
export async function retirePacks(
  { collection: { db }, id, options, setAside }: Run,
  note: Note,
): Promise<void> {
  for (const { format, sha256 } of packsOf(db, id)) {
    const path = packPath(options.out, format);
    if (await statOrNull(path)) {
      if (format !== options.pack) {
        note(`${path} holds the bag as it was before this export. Pack it again before sending it.`);
        continue;
      }
      if ((await measureFile(path))?.sha256 === sha256) await removeFile(path);
      else
        note(
          `${path} had changed since it was packed, and was set aside as ${await setAside.move(basename(path), path)}.`,
        );
    }
    deletePackRecord(db, id, format);
  }
}

/** Reads the archive back, and holds each member to the checksum that the bag gives it. */
async function checkMembers(
  archive: ArchiveFormat,
  path: string,
  checksums: Map<string, string>,
  stages: Stages,
): Promise<void> {
  const refuse = (name: string): never => {
    throw new PacvaultError(
      'proof',
      `The packed copy of ${name} does not match the bag, so the pack was not kept.`,
    );
  };
  const unseen = new Map(checksums);
  stages.begin('checking the pack');
  for await (const { name, chunks } of archive.read(path)) {
    if ((await hashChunks(chunks, false)).sha256 !== unseen.get(name)) refuse(name);
    unseen.delete(name);
    stages.reach(checksums.size - unseen.size, checksums.size);
  }
  for (const name of unseen.keys()) refuse(name);
}

/** Returns the pack's path. */
export async function packBag(
  { collection, id, options, destination, stages }: Run,
  format: PackFormat,
  files: FileRecord[],
): Promise<string> {
  const archive = await LOAD_FORMAT[format]();
  const path = packPath(options.out, format);
  const nameOf = (file: FileRecord): string => `${basename(options.out)}/${file.path}`;
  const members = files.map((file) => ({
    name: nameOf(file),
    path: destination.absolute(file.path),
    bytes: file.bytes,
  }));
  clearLeftovers(dirname(path));
  const total = files.reduce((sum, { bytes }) => sum + bytes, 0);
  async function* chunks(): AsyncGenerator<Uint8Array> {
    let written = 0;
    for await (const chunk of archive.write(members)) {
      stages.reach(Math.min(total, (written += chunk.length)), total);
      yield chunk;
    }
  }
  stages.begin('packing the bag');
  await writeAtomically(path, chunks(), {
    replace: false,
    async check(partial, { sha256 }) {
      await checkMembers(archive, partial, new Map(files.map((file) => [nameOf(file), file.sha256])), stages);
      recordPack(collection.db, id, { format, sha256 });
    },
  });
  return path;
}

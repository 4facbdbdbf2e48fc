// What belongs to a disc as a whole: INFO.PCD and its like, and the image that the disc was read from.
import { basename } from 'node:path';
import type { ImportOptions } from '../../shared/custody.ts';
import { explain } from '../../shared/errors.ts';
import { figure } from '../../shared/words.ts';
import { transact } from '../catalog/collection.ts';
import { type DiscFile, recordDiscFile } from '../catalog/disc-files.ts';
import { recordDiscInfo } from '../catalog/discs.ts';
import { recordEvent } from '../catalog/events.ts';
import { hashFile, sha256 } from '../checksum.ts';
import { readableName } from './copies.ts';
import type { Companion, FoundDisc } from './found.ts';
import type { Holdings } from './holding.ts';

type Taken = Omit<DiscFile, 'discId' | 'pictureId'>;

async function takeCompanion(
  { shelf }: Holdings,
  discId: number,
  companion: Companion,
  keep: boolean,
): Promise<Taken> {
  const { name } = companion;
  const bytes = await companion.read();
  const checksum = sha256(bytes);
  const wanted = [shelf.folderOf(discId), ...name.split('/').map(readableName)].join('/');
  const path = keep ? await shelf.keep(wanted, bytes, checksum) : null;
  return { role: 'companion', name, sha256: checksum, bytes: bytes.length, path };
}

/** A CUE sheet names its data files, so they keep their names, in a folder of their own for each dump. */
async function takeImage(
  { shelf }: Holdings,
  discId: number,
  files: string[],
  keep: boolean,
): Promise<Taken[]> {
  const taken: Taken[] = [];
  for (const file of files)
    taken.push({ role: 'image', name: basename(file), ...(await hashFile(file)), path: null });
  if (!keep) return taken;
  const dump = sha256(taken.map((file) => file.sha256).join()).slice(0, 12);
  for (const [index, file] of taken.entries()) {
    file.path = `${shelf.folderOf(discId)}/image-${dump}/${file.name}`;
    await shelf.keepLarge(file.path, files[index], file.sha256);
  }
  return taken;
}

/** Returns a sentence for each file that could not be taken. */
export async function importDiscFiles(
  holdings: Holdings,
  discId: number,
  disc: FoundDisc,
  { link, keepImage }: ImportOptions,
): Promise<string[]> {
  const { db } = holdings.collection;
  const taken: Taken[] = [];
  const problems: string[] = [];
  const failed = (what: string) => (error: unknown) => {
    problems.push(`${what} was not taken in. ${explain(error)}`);
    return [];
  };
  for (const companion of disc.companions)
    taken.push(
      ...[await takeCompanion(holdings, discId, companion, !link).catch(failed(companion.name))].flat(),
    );
  taken.push(
    ...(await takeImage(holdings, discId, disc.imageFiles, keepImage).catch(failed('The disc image'))),
  );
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

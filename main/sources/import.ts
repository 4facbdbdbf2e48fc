import { mkdir, readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { PacvaultError } from '../../shared/errors.ts';
import type { Outcome } from '../../shared/jobs.ts';
import type { Collection } from '../catalog/collection.ts';
import { addDisc } from '../catalog/discs.ts';
import { recordEvent } from '../catalog/events.ts';
import { addPicture } from '../catalog/intake.ts';
import { findBySha256 } from '../catalog/pictures.ts';
import { storeThumbnail } from '../catalog/thumbnails.ts';
import { extensionChecksum, sha256 } from '../checksum.ts';
import { safeName } from '../delivery/safe-name.ts';
import { writeWhole } from '../delivery/write-whole.ts';
import { Job } from '../jobs/job.ts';
import type { FoundDisc } from './found.ts';
import { scanInputs } from './scan.ts';
import { NO_SCAN_FACTS, type ScanFacts, scanFacts } from './scan-facts.ts';
import { stepsFor } from './steps.ts';

export interface ImportOptions {
  /** Leave the originals where they are. */
  link: boolean;
}

export interface ImportOutcome extends Outcome, ScanFacts {
  id: string | null;
}

export function importJob(
  collection: Collection,
  inputs: string[],
  { link }: ImportOptions,
): Job<ImportOutcome> {
  const { db } = collection;
  const discIds = new Map<FoundDisc, number>();
  return new Job('import', 'Importing', async (note) => ({
    steps: stepsFor<ImportOutcome>(
      await scanInputs(inputs, note),
      { ...NO_SCAN_FACTS, id: null },
      async (picture, disc, outcome, work) => {
        const source = await picture.read();
        const checksum = sha256(source.imagePac);
        const isKnown = (): boolean => {
          const known = findBySha256(db, checksum);
          if (known) Object.assign(outcome, scanFacts(known), { id: known.id, status: 'skipped' });
          return known !== null;
        };
        if (isKnown()) return;
        const found = await work({ kind: 'examine', source, thumbnail: true });
        const discId = discIds.get(disc) ?? addDisc(db, disc.name, disc.info?.serial ?? null);
        discIds.set(disc, discId);

        const path = link
          ? picture.source
          : `originals/${discId}-${safeName(disc.name)}/${checksum.slice(0, 8)}-${safeName(picture.file)}`;
        if (!link) {
          const copy = join(collection.folder, path);
          await mkdir(dirname(copy), { recursive: true });
          await writeWhole(copy, source.imagePac, { replace: true });
          if (sha256(await readFile(copy)) !== checksum)
            throw new PacvaultError('storage', `The copy ${copy} does not match its source.`);
        }
        if (found.thumbnail) await storeThumbnail(collection, checksum, found.thumbnail);
        db.transaction(() => {
          if (isKnown()) return;
          const number = disc.pictures.indexOf(picture) + 1;
          const id = addPicture(db, {
            ...found,
            discId,
            file: picture.file,
            number,
            source: picture.source,
            sha256: checksum,
            extensionSha256: extensionChecksum(source),
            bytes: source.imagePac.length,
            path,
            linked: link,
          });
          Object.assign(outcome, scanFacts(found), { id });
          recordEvent(db, {
            type: 'ingestion',
            outcome: found.damage.length > 0 ? 'warning' : 'success',
            detail: `Imported from ${picture.source}.`,
            pictureId: id,
            discId,
          });
        }).immediate();
      },
    ),
  }));
}

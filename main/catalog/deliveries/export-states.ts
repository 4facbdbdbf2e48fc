// Keeps each picture's `export_stale` and `handed_over` true to its files.
import type { Database } from 'better-sqlite3';
import type { Picture } from '../../../shared/model/picture.ts';
import type { Settings } from '../../../shared/model/settings.ts';
import { fingerprintOf } from '../../../shared/pipeline/fingerprint.ts';
import { fitsTemplate } from '../../fs/name-template.ts';
import { startActivity } from '../../user/activity.ts';
import { transact } from '../collection.ts';
import { prepared } from '../database/caches.ts';
import { picturesIn } from '../pictures.ts';
import { readSettings } from '../settings.ts';
import type { DeliveredOutput, Derivation } from './delivery-files.ts';

const BATCH = 2000;

interface Output extends Pick<DeliveredOutput, 'role' | 'slot' | 'path' | 'derivation'> {
  handedOver: boolean;
}

/** False once an edit would give the file another name. A slot ends with the template, after three other parts. */
export function hasPresentName(picture: Picture, { path, slot, role }: Omit<Output, 'handedOver'>): boolean {
  return fitsTemplate(path, slot.split('|').slice(3).join('|'), picture, role);
}

/** Only the latest recipe of each role counts, since an earlier one may never be used again. `outputs` are oldest first. */
function isStale(picture: Picture, outputs: Output[], settings: Settings): boolean {
  return [...Map.groupBy(outputs, ({ role }) => role).values()].some((files) => {
    const wanted = fingerprintOf(picture, files[files.length - 1].derivation.spec, settings);
    return !files.some((file) => file.derivation.fingerprint === wanted && hasPresentName(picture, file));
  });
}

/** Checks the pictures that triggers have listed. Call it before reading or filtering by either column. */
export function refreshExportStates(db: Database): void {
  const unchecked = prepared(db, 'SELECT count(*) FROM unchecked_exports').pluck().get() as number;
  if (unchecked === 0) return;
  using activity = startActivity('Checking which exports are stale', unchecked);
  const listIds = db
    .prepare<[], string>('SELECT id FROM unchecked_exports JOIN pictures USING (key)')
    .pluck();
  const listOutputs = db.prepare<
    [string],
    Pick<Output, 'role' | 'slot' | 'path'> & { making: string; handedOverAt: string | null }
  >(
    `SELECT role, slot, path, making, handed_over_at AS handedOverAt
     FROM delivery_files AS files JOIN deliveries ON deliveries.id = delivery_id
     WHERE picture_id = ? AND making NOTNULL ORDER BY made_at, files.id`,
  );
  const store = db.prepare(
    `UPDATE pictures SET export_stale = @stale, handed_over = @handedOver
     WHERE id = @id AND (export_stale, handed_over) <> (@stale, @handedOver)`,
  );
  /** Files of a read that a better one has replaced do not count. */
  const outputsOf = ({ id, sha256, exportedAt }: Picture): Output[] =>
    (exportedAt ? listOutputs.all(id) : [])
      .map(({ making, handedOverAt, ...file }) => ({
        ...file,
        derivation: JSON.parse(making) as Derivation,
        handedOver: handedOverAt !== null,
      }))
      .filter(({ derivation }) => derivation.identity.startsWith(sha256));

  transact(db, () => {
    const [ids, settings] = [listIds.all(), readSettings(db)];
    for (let start = 0; start < ids.length; start += BATCH)
      for (const picture of picturesIn(db, { ids: ids.slice(start, start + BATCH) })) {
        activity.advance();
        const outputs = outputsOf(picture);
        store.run({
          id: picture.id,
          stale: Number(isStale(picture, outputs, settings)),
          handedOver: Number(outputs.some(({ handedOver }) => handedOver)),
        });
      }
    db.exec('DELETE FROM unchecked_exports');
  });
}

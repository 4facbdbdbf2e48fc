// Keeps each picture's `export_stale` and `handed_over` true to its files.
import type { Database } from 'better-sqlite3';
import type { Picture } from '../../../shared/model/picture.ts';
import type { Settings } from '../../../shared/model/settings.ts';
import { fingerprintOf } from '../../../shared/pipeline/fingerprint.ts';
import { startActivity } from '../../user/activity.ts';
import { transact } from '../collection.ts';
import { prepared } from '../database/caches.ts';
import { picturesIn } from '../pictures.ts';
import { readSettings } from '../settings.ts';
import type { Derivation } from './delivery-files.ts';

const BATCH = 2000;

interface Output extends Derivation {
  role: string;
  handedOver: boolean;
}

/** Only the latest recipe of each role counts, since an earlier one may never be used again. `outputs` are oldest first. */
function isStale(picture: Picture, outputs: Output[], settings: Settings): boolean {
  return [...Map.groupBy(outputs, ({ role }) => role).values()].some((files) => {
    const wanted = fingerprintOf(picture, files[files.length - 1].spec, settings);
    return !files.some(({ fingerprint }) => fingerprint === wanted);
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
  const listOutputs = db.prepare<[string], { role: string; making: string; handedOverAt: string | null }>(
    `SELECT role, making, handed_over_at AS handedOverAt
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
      .map(({ role, making, handedOverAt }) => ({
        ...(JSON.parse(making) as Derivation),
        role,
        handedOver: handedOverAt !== null,
      }))
      .filter(({ identity }) => identity.startsWith(sha256));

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

import type { Database } from 'better-sqlite3';
import type { Disc } from '../../../shared/model/disc.ts';
import { cachedUntilChanged } from '../database/caches.ts';
import { sortableText } from './folding.ts';

/** In the order of importing. The caller must not change the list. */
export function listDiscs(db: Database): Disc[] {
  return cachedUntilChanged(db, 'discs', () =>
    db
      .prepare<[], Disc>(
        'SELECT id, serial, label, box, condition, (SELECT count(*) FROM pictures WHERE disc_id = discs.id) AS pictures FROM discs ORDER BY id',
      )
      .all(),
  );
}

/** In natural order: Disc 2 before Disc 10. */
export function discsByLabel(db: Database): Disc[] {
  return cachedUntilChanged(db, 'discs by label', () =>
    listDiscs(db)
      .map((disc) => ({ disc, order: sortableText(disc.label) }))
      .sort((a, b) => Number(a.order > b.order) - Number(a.order < b.order))
      .map(({ disc }) => disc),
  );
}

import type { Database } from 'better-sqlite3';
import type { Disc } from '../../shared/catalog.ts';

export function listDiscs(db: Database): Disc[] {
  return db
    .prepare<[], Disc>(
      'SELECT id, serial, label, box, condition, (SELECT count(*) FROM pictures WHERE disc_id = discs.id) AS pictures FROM discs ORDER BY id',
    )
    .all();
}

/** Discs read from one place share a name, so later ones are numbered. */
export function addDisc(db: Database, name: string, serial: string | null): number {
  const taken = db.prepare('SELECT 1 FROM discs WHERE label = ? COLLATE NOCASE');
  let label = name;
  for (let n = 2; taken.get(label); n++) label = `${name} ${n}`;
  return Number(
    db.prepare('INSERT INTO discs (serial, label) VALUES (?, ?)').run(serial, label).lastInsertRowid,
  );
}

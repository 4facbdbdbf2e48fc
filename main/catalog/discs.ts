import type { Database } from 'better-sqlite3';
import type { DiscInfo } from '../../shared/model/disc.ts';
import { firstUnused, numberedNames, safeName } from '../fs/names.ts';

export { discsByLabel, listDiscs } from './search/disc-order.ts';

/** Each folder in `originals/`, with the disc that it now belongs to. */
const FOLDERS = `SELECT id, coalesce(folder, 'disc-' || id) AS folder FROM discs
  UNION ALL SELECT disc_id, folder FROM merged_discs`;

/** `name` if no disc has that label, else the first free one of `name 2`, `name 3` and so on. */
export function freeLabel(db: Database, name: string): string {
  return firstUnused(
    numberedNames(name, '', ' '),
    db.prepare<[], string>('SELECT label FROM discs').pluck().all(),
  );
}

function freeFolder(db: Database, label: string): string {
  return firstUnused(
    numberedNames(safeName(label)),
    db.prepare<[], string>(`SELECT folder FROM (${FOLDERS})`).pluck().all(),
  );
}

/** Discs read from one place share a name, so later ones are numbered. */
export function addDisc(db: Database, name: string, serial: string | null, firstSha256?: string): number {
  const label = freeLabel(db, name.trim() || 'Disc');
  return Number(
    db
      .prepare('INSERT INTO discs (serial, label, folder, first_sha256) VALUES (?, ?, ?, ?)')
      .run(serial, label, freeFolder(db, label), firstSha256 ?? null).lastInsertRowid,
  );
}

/** Some writers put only zeros. */
export const isRealSerial = (serial: string | null): boolean => /[^0 ]/.test(serial ?? '');
const HAS_REAL_SERIAL = "trim(coalesce(serial, ''), '0 ') <> ''";

export interface CandidateDisc {
  id: number;
  /** 1 if it has the very serial number that was asked for, or a disc that was merged into it had. */
  hasSerial: number;
  isEmpty: number;
  created: string | null;
  first: string | null;
}

/** The discs that one with this serial number, or with none, could turn out to be. */
export function candidateDiscs(db: Database, serial: string | null): CandidateDisc[] {
  return db
    .prepare<{ serial: string | null; isReal: number }, CandidateDisc>(
      `SELECT id, info ->> 'createdAt' AS created, first_sha256 AS first,
         coalesce(serial = @serial, 0) OR id IN (SELECT disc_id FROM merged_discs WHERE serial = @serial) AS hasSerial,
         NOT EXISTS (SELECT 1 FROM pictures WHERE disc_id = discs.id) AS isEmpty
       FROM discs WHERE hasSerial OR NOT @isReal OR NOT ${HAS_REAL_SERIAL} ORDER BY id`,
    )
    .all({ serial, isReal: Number(isRealSerial(serial)) });
}

export function discWithFolder(db: Database, folder: string): number | undefined {
  return db
    .prepare<[string], number>(`SELECT id FROM (${FOLDERS}) WHERE folder = ?`)
    .pluck()
    .get(folder.normalize());
}

/** Its folder in `originals/`. */
export function discFolder(db: Database, id: number): string {
  const folder = db.prepare<[number], string>('SELECT folder FROM discs WHERE id = ?').pluck().get(id);
  return folder ?? `disc-${id}`;
}

/** A disc first met as a bare copy of its pictures gains its serial number here. One that was merged into it changes nothing. */
export function recordDiscInfo(db: Database, id: number, info: DiscInfo): void {
  db.prepare(
    `UPDATE discs SET serial = iif(${HAS_REAL_SERIAL}, serial, coalesce(@serial, serial)), info = @info
     WHERE id = @id AND (serial IS @serial OR NOT EXISTS (SELECT 1 FROM merged_discs WHERE disc_id = @id AND serial = @serial))`,
  ).run({ id, serial: info.serial, info: JSON.stringify(info) });
}

/** For a disc whose import came to nothing, or whose pictures have all gone to another. */
export function dropDiscIfEmpty(db: Database, id: number): void {
  db.prepare(
    `DELETE FROM discs WHERE id = @id AND NOT EXISTS (SELECT 1 FROM pictures WHERE disc_id = @id)
       AND NOT EXISTS (SELECT 1 FROM disc_files WHERE disc_id = @id)`,
  ).run({ id });
}

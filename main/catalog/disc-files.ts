// The originals that are not Image Pacs.
import type { Database } from 'better-sqlite3';

export interface DiscFile {
  discId: number;
  role: 'extension' | 'companion' | 'image';
  /** Set for the 64Base files of a picture. */
  pictureId: string | null;
  /** The name on the disc, or that of a disc image's file. */
  name: string;
  sha256: string;
  bytes: number;
  /** Relative to the collection's folder; null where the file was checksummed but not kept. */
  path: string | null;
}

export type KeptFile = DiscFile & { path: string };
export type Copy = Pick<KeptFile, 'name' | 'sha256' | 'bytes' | 'path'>;

const SELECT =
  'SELECT disc_id AS discId, role, picture_id AS pictureId, name, sha256, bytes, path FROM disc_files';

export function extensionFiles(db: Database, pictureId: string): KeptFile[] {
  return db.prepare<[string], KeptFile>(`${SELECT} WHERE picture_id = ? ORDER BY name`).all(pictureId);
}

/** The companions and images of which the collection has a copy. */
export function keptFiles(db: Database, discId: number): KeptFile[] {
  return db
    .prepare<[number], KeptFile>(
      `${SELECT} WHERE disc_id = ? AND role IN ('companion', 'image') AND path IS NOT NULL ORDER BY id`,
    )
    .all(discId);
}

/** Returns whether the catalogue learnt anything: a new file, or a copy of one that had only a checksum. */
export function recordDiscFile(db: Database, file: DiscFile): boolean {
  const same =
    'disc_id = @discId AND role = @role AND picture_id IS @pictureId AND name = @name AND sha256 = @sha256';
  if (db.prepare(`SELECT 1 FROM disc_files WHERE ${same} AND (@path IS NULL OR path = @path)`).get(file))
    return false;
  db.prepare(`DELETE FROM disc_files WHERE ${same} AND path IS NULL`).run(file);
  db.prepare(
    'INSERT INTO disc_files (disc_id, role, picture_id, name, sha256, bytes, path) VALUES (@discId, @role, @pictureId, @name, @sha256, @bytes, @path)',
  ).run(file);
  return true;
}

export function setExtensionFiles(db: Database, discId: number, pictureId: string, files: Copy[]): void {
  db.prepare('DELETE FROM disc_files WHERE picture_id = ?').run(pictureId);
  for (const file of files) recordDiscFile(db, { ...file, discId, pictureId, role: 'extension' });
}

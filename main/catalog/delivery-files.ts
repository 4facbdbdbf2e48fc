import type { Database } from 'better-sqlite3';
import type { ExportedFile } from './exported-files.ts';

/** How an output was made, and how to know it again. */
export interface Making extends Pick<ExportedFile, 'spec' | 'facts' | 'adjustments'> {
  /** Its source and recipe, as its XMP gives them. */
  identity: string;
  /** A checksum of all that shaped the file, the description included. */
  fingerprint: string;
  /** Its first bytes, in hexadecimal. */
  opening: string;
  /** Sentences on the damage that was salvaged. */
  salvaged: string[];
  /** The software and its version. */
  agent: string;
  operator: string;
}

export interface DeliveredFile {
  slot: string;
  /** Null for a disc image. */
  pictureId: string | null;
  role: string;
  /** Within the delivery's folder, with forward slashes. */
  path: string;
  sha256: string;
  /** Only in a bag. */
  sha512: string | null;
  bytes: number;
  madeAt: string;
  /** Null for a copy of an original. */
  making: Making | null;
}

export type DeliveredOutput = DeliveredFile & { making: Making };

export const isOutput = (file: DeliveredFile): file is DeliveredOutput => file.making !== null;

export function filesOf(db: Database, deliveryId: number): DeliveredFile[] {
  return db
    .prepare<[number], Omit<DeliveredFile, 'making'> & { making: string | null }>(
      `SELECT slot, picture_id AS pictureId, role, path, sha256, sha512, bytes, made_at AS madeAt, making
       FROM delivery_files WHERE delivery_id = ? ORDER BY id`,
    )
    .all(deliveryId)
    .map((row) => ({ ...row, making: row.making === null ? null : JSON.parse(row.making) }));
}

export function recordFile(db: Database, deliveryId: number, file: DeliveredFile): void {
  db.prepare(
    `INSERT INTO delivery_files (delivery_id, slot, picture_id, role, path, sha256, sha512, bytes, made_at, making)
     VALUES (@deliveryId, @slot, @pictureId, @role, @path, @sha256, @sha512, @bytes, @madeAt, @making)
     ON CONFLICT DO UPDATE SET
       path = @path, sha256 = @sha256, sha512 = @sha512, bytes = @bytes, made_at = @madeAt, making = @making`,
  ).run({ ...file, deliveryId, making: file.making && JSON.stringify(file.making) });
}

export function markExported(db: Database, pictureId: string, at: string): void {
  db.prepare('UPDATE pictures SET exported_at = ? WHERE id = ?').run(at, pictureId);
}

export interface PaperRecord {
  name: string;
  sha256: string;
}

export function papersOf(db: Database, deliveryId: number): PaperRecord[] {
  return db
    .prepare<[number], PaperRecord>('SELECT name, sha256 FROM delivery_papers WHERE delivery_id = ?')
    .all(deliveryId);
}

export function recordPaper(db: Database, deliveryId: number, { name, sha256 }: PaperRecord): void {
  db.prepare('INSERT OR IGNORE INTO delivery_papers VALUES (?, ?, ?)').run(deliveryId, name, sha256);
}

export function forgetPapers(db: Database, deliveryId: number): void {
  db.prepare('DELETE FROM delivery_papers WHERE delivery_id = ?').run(deliveryId);
}

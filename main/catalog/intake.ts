import type { Database } from 'better-sqlite3';
import { randomInt } from 'node:crypto';
import type { Picture } from '../../shared/catalog.ts';
import { scannerName } from '../../shared/photocd/header.ts';

export type NewPicture = Pick<
  Picture,
  | 'discId'
  | 'file'
  | 'number'
  | 'source'
  | 'sha256'
  | 'extensionSha256'
  | 'bytes'
  | 'linked'
  | 'level'
  | 'header'
  | 'damage'
  | 'survey'
> & { path: string };

const ID_ALPHABET = '0123456789abcdefghjkmnpqrstvwxyz';

/** Starts with a letter, so that no spreadsheet takes it for a number or for a museum's own id. */
function newId(): string {
  return `p${Array.from({ length: 12 }, () => ID_ALPHABET[randomInt(ID_ALPHABET.length)]).join('')}`;
}

/** Returns the picture's id. */
export function addPicture(db: Database, picture: NewPicture): string {
  const { header, damage, survey } = picture;
  const row = {
    id: newId(),
    disc_id: picture.discId,
    file: picture.file,
    number: picture.number,
    source: picture.source,
    sha256: picture.sha256,
    extension_sha256: picture.extensionSha256,
    bytes: picture.bytes,
    path: picture.path,
    linked: Number(picture.linked),
    level: picture.level,
    header: JSON.stringify(header),
    damage: JSON.stringify(damage),
    survey: JSON.stringify(survey),
    film: header.film,
    scanner: scannerName(header),
    scanned_at: header.scannedAt,
    damaged: Number(damage.length > 0),
    clipped_pixels: survey.clippedPixels,
    imported_at: new Date().toISOString(),
  };
  const columns = Object.keys(row);
  db.prepare(
    `INSERT INTO pictures (${columns.join()}) VALUES (${columns.map((name) => `@${name}`).join()})`,
  ).run(row);
  return row.id;
}

export function originalPath(db: Database, id: string): string {
  return db.prepare('SELECT path FROM pictures WHERE id = ?').pluck().get(id) as string;
}

import type { Database } from 'better-sqlite3';
import { NO_ADJUSTMENTS } from '../../shared/adjustments.ts';
import type { Facets, Picture, PictureQuery, Scope } from '../../shared/catalog.ts';
import { DESCRIPTION_FIELDS } from '../../shared/description.ts';
import { PacvaultError } from '../../shared/errors.ts';
import type { Level } from '../../shared/photocd/levels.ts';
import { listDiscs } from './discs.ts';
import { toClauses } from './query.ts';

const COLUMNS = `id, disc_id AS discId, (SELECT label FROM discs WHERE discs.id = disc_id) AS disc, file, number,
  source, sha256, extension_sha256 AS extensionSha256, bytes, linked, offline, level, header, damage, survey,
  ${DESCRIPTION_FIELDS.join()}, flag, rating, adjustments,
  imported_at AS importedAt, checked_at AS checkedAt, exported_at AS exportedAt`;

type JsonColumn = 'header' | 'damage' | 'survey' | 'adjustments';
type Row = Omit<Picture, JsonColumn | 'linked' | 'offline'> &
  Record<JsonColumn, string> &
  Record<'linked' | 'offline', number>;

function select(db: Database, rest: string, ...parameters: unknown[]): Picture[] {
  return db
    .prepare<unknown[], Row>(`SELECT ${COLUMNS} FROM pictures ${rest}`)
    .all(...parameters)
    .map((row) => ({
      ...row,
      linked: row.linked === 1,
      offline: row.offline === 1,
      header: JSON.parse(row.header),
      damage: JSON.parse(row.damage),
      survey: JSON.parse(row.survey),
      adjustments: { ...NO_ADJUSTMENTS, ...JSON.parse(row.adjustments) },
    }));
}

export function getPicture(db: Database, id: string): Picture {
  const [picture] = select(db, 'WHERE id = ?', id);
  if (!picture) throw new PacvaultError('not-found', `The collection has no picture with the id ${id}.`);
  return picture;
}

export function findBySha256(db: Database, sha256: string): Picture | null {
  return select(db, 'WHERE sha256 = ?', sha256)[0] ?? null;
}

/** A limit of -1 means all. */
export function findPictures(db: Database, query: PictureQuery, offset = 0, limit = -1): Picture[] {
  const { where, orderBy, parameters } = toClauses(query);
  return select(db, `WHERE ${where} ORDER BY ${orderBy} LIMIT ? OFFSET ?`, ...parameters, limit, offset);
}

export function countPictures(db: Database, query: PictureQuery): number {
  const { where, parameters } = toClauses(query);
  return db.prepare(`SELECT count(*) FROM pictures WHERE ${where}`).pluck().get(parameters) as number;
}

export function findIds(db: Database, query: PictureQuery, offset = 0, limit = -1): string[] {
  const { where, orderBy, parameters } = toClauses(query);
  return db
    .prepare(`SELECT id FROM pictures WHERE ${where} ORDER BY ${orderBy} LIMIT ? OFFSET ?`)
    .pluck()
    .all(...parameters, limit, offset) as string[];
}

/** The picture's place among the matches, or null if it is not one of them. */
export function indexOfPicture(db: Database, query: PictureQuery, id: string): number | null {
  const index = findIds(db, query).indexOf(id);
  return index < 0 ? null : index;
}

export function picturesIn(db: Database, scope: Scope): Picture[] {
  if ('query' in scope) return findPictures(db, scope.query);
  return select(
    db,
    'WHERE id IN (SELECT value FROM json_each(?)) ORDER BY disc_id, number, key',
    JSON.stringify(scope.ids),
  );
}

export function listFacets(db: Database): Facets {
  const distinct = (column: string): string[] =>
    db
      .prepare(`SELECT DISTINCT ${column} FROM pictures WHERE ${column} IS NOT NULL ORDER BY 1`)
      .pluck()
      .all() as string[];
  return {
    discs: listDiscs(db),
    films: distinct('film'),
    scanners: distinct('scanner'),
    levels: distinct('level') as Level[],
  };
}

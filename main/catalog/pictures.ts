import type { Database } from 'better-sqlite3';
import { parseAdjustments } from '../../shared/model/adjustments.ts';
import { DESCRIPTION_FIELDS } from '../../shared/model/description.ts';
import { PacvaultError } from '../../shared/model/errors.ts';
import type { Level } from '../../shared/model/levels.ts';
import type { Picture } from '../../shared/model/picture.ts';
import type { Facets, PictureQuery, Scope } from '../../shared/model/query.ts';
import { withColourDefaults } from '../../shared/model/workflow/colour-defaults.ts';
import { readColourDefaults } from './colour/defaults.ts';
import { columnSql, customNamer, listCustomFields } from './custom-values.ts';
import { prepared } from './database/caches.ts';
import { discsByLabel, listDiscs } from './discs.ts';
import { countMatches, LEVEL_RANK, matchingKeys } from './search/query.ts';

const COLUMNS = `pictures.id, disc_id AS discId, (SELECT label FROM discs WHERE discs.id = disc_id) AS disc, file, number,
  source, sha256, extension_sha256 AS extensionSha256, bytes, linked, offline, level, header, damage, survey,
  ${DESCRIPTION_FIELDS.join()}, custom, flag, rating, adjustments,
  imported_at AS importedAt, checked_at AS checkedAt, exported_at AS exportedAt, export_stale AS exportStale, inspection,
  coalesce(iif(inspection = 'fail',
    (SELECT defect FROM inspections WHERE picture_id = pictures.id ORDER BY at DESC LIMIT 1), NULL), '') AS defect`;

/** The pictures whose keys are given as a JSON array, in its order. */
const LISTED = 'json_each(?) AS list CROSS JOIN pictures ON pictures.key = list.value';

type JsonColumn = 'header' | 'damage' | 'survey' | 'adjustments' | 'custom';
type BooleanColumn = 'linked' | 'offline' | 'exportStale';
type Row = Omit<Picture, JsonColumn | BooleanColumn> &
  Record<JsonColumn, string> &
  Record<BooleanColumn, number>;

function select(db: Database, from: string, ...parameters: unknown[]): Picture[] {
  const named = customNamer(db);
  const defaults = readColourDefaults(db);
  return prepared<unknown[], Row>(db, `SELECT ${COLUMNS} FROM ${from}`)
    .all(...parameters)
    .map((row) => ({
      ...row,
      linked: row.linked === 1,
      offline: row.offline === 1,
      exportStale: row.exportStale === 1,
      header: JSON.parse(row.header),
      damage: JSON.parse(row.damage),
      survey: JSON.parse(row.survey),
      ...named(row.custom),
      adjustments: parseAdjustments(row.adjustments),
    }))
    .map((picture) => Object.assign(picture, { adjustments: withColourDefaults(picture, defaults) }));
}

export function getPicture(db: Database, id: string): Picture {
  const [picture] = select(db, 'pictures WHERE id = ?', id);
  if (!picture) throw new PacvaultError('not-found', `The collection has no picture with the id ${id}.`);
  return picture;
}

export function findBySha256(db: Database, sha256: string): Picture | null {
  return select(db, 'pictures WHERE sha256 = ?', sha256)[0] ?? null;
}

function keysOfPage(db: Database, query: PictureQuery, offset: number, limit: number): string {
  const end = limit < 0 ? Infinity : offset + limit;
  return `[${matchingKeys(db, query, end).subarray(offset, end).join()}]`;
}

/** A limit of -1 means all. */
export function findPictures(db: Database, query: PictureQuery, offset = 0, limit = -1): Picture[] {
  return select(db, LISTED, keysOfPage(db, query, offset, limit));
}

export function countPictures(db: Database, query: PictureQuery): number {
  return countMatches(db, query);
}

export function findIds(db: Database, query: PictureQuery, offset = 0, limit = -1): string[] {
  return db
    .prepare<[string], string>(`SELECT pictures.id FROM ${LISTED}`)
    .pluck()
    .all(keysOfPage(db, query, offset, limit));
}

/** The picture's place among the matches, or null if it is not one of them. */
export function indexOfPicture(db: Database, query: PictureQuery, id: string): number | null {
  const key = db.prepare<[string], number>('SELECT key FROM pictures WHERE id = ?').pluck().get(id);
  const index = key === undefined ? -1 : matchingKeys(db, query).indexOf(key);
  return index < 0 ? null : index;
}

/** What follows FROM to reach the pictures in a scope, and its parameter. */
function fromScope(db: Database, scope: Scope): [from: string, parameter: string] {
  if ('query' in scope) return [LISTED, keysOfPage(db, scope.query, 0, -1)];
  return [
    'pictures WHERE id IN (SELECT value FROM json_each(?)) ORDER BY disc_id, number, key',
    JSON.stringify(scope.ids),
  ];
}

export function picturesIn(db: Database, scope: Scope): Picture[] {
  return select(db, ...fromScope(db, scope));
}

/** Some columns as they are stored, for work on so many pictures that reading them whole would be slow. */
export function columnsIn<Stored>(
  db: Database,
  scope: Scope,
  columns: readonly (keyof Stored & string)[],
): (Stored & { id: string })[] {
  const [from, parameter] = fromScope(db, scope);
  const named = columns.map((column) => `${columnSql(column)} AS "${column}"`);
  return db
    .prepare<[string], Stored & { id: string }>(`SELECT ${['pictures.id', ...named].join()} FROM ${from}`)
    .all(parameter);
}

/** Leaps through the index from each value to the next, instead of reading every picture. */
function distinct<Value>(db: Database, column: string): Value[] {
  return db
    .prepare<[], Value>(
      `WITH RECURSIVE found (value) AS (
         SELECT min(${column}) FROM pictures
         UNION ALL
         SELECT (SELECT min(${column}) FROM pictures WHERE ${column} > value) FROM found WHERE value NOTNULL
       ) SELECT value FROM found WHERE value NOTNULL`,
    )
    .pluck()
    .all();
}

export function listFacets(db: Database, sort?: 'label'): Facets {
  return {
    discs: sort ? discsByLabel(db) : listDiscs(db),
    customFields: listCustomFields(db),
    films: distinct(db, 'film'),
    scanners: distinct(db, 'scanner'),
    levels: distinct<number>(db, LEVEL_RANK).map((rank) => `${rank || ''}base` as Level),
  };
}

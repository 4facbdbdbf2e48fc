// Albums and saved searches, which share one list of names.
import type { Database } from 'better-sqlite3';
import { PacvaultError } from '../../../shared/model/errors.ts';
import type { Album, PictureQuery, Scope } from '../../../shared/model/query.ts';
import { transact } from '../collection.ts';
import { rememberEdit } from '../edits.ts';
import { matchingKeys } from '../search/query.ts';
import { albumChange, albumState } from '../undo/album-change.ts';

export function listAlbums(db: Database): Album[] {
  return db
    .prepare<[], { id: number; name: string; query: string | null; pictures: number }>(
      'SELECT id, name, query, (SELECT count(*) FROM album_pictures WHERE album_id = id) AS pictures FROM albums ORDER BY name',
    )
    .all()
    .map(({ id, name, query, pictures }) =>
      query === null
        ? { id, name, kind: 'album', query: { albumId: id }, pictures }
        : { id, name, kind: 'search', query: JSON.parse(query), pictures: null },
    );
}

const plain = (name: string): string => name.trim().normalize().toLowerCase();

const findAlbum = (db: Database, name: string): Album | undefined =>
  listAlbums(db).find((album) => plain(album.name) === plain(name));

export function getAlbum(db: Database, name: string): Album {
  const album = findAlbum(db, name);
  if (album) return album;
  throw new PacvaultError('not-found', `The collection has no album or saved search named "${name}".`);
}

function nameTaken({ name, kind }: Album): PacvaultError {
  const what = kind === 'album' ? 'An album' : 'A saved search';
  return new PacvaultError('usage', `${what} is already named "${name}". Choose another name.`);
}

function checkName(name: string): string {
  if (!name.trim()) throw new PacvaultError('usage', 'An album or saved search needs a name.');
  return name.trim();
}

/** The id of the album or saved search with this name, which is added if there is none. */
function idFor(db: Database, name: string, kind: Album['kind']): number {
  const known = findAlbum(db, name);
  if (known && known.kind !== kind) throw nameTaken(known);
  return (
    known?.id ??
    Number(db.prepare('INSERT INTO albums (name) VALUES (?)').run(checkName(name)).lastInsertRowid)
  );
}

/** Runs `change`, which may add, alter or delete the album of this name, as one step of undo. */
function editAlbum<T>(db: Database, label: string, name: string, change: () => T): T {
  return transact(db, () => {
    const known = findAlbum(db, name);
    const before = known ? albumState(db, known.id) : null;
    const result = change();
    const { id } = known ?? getAlbum(db, name);
    const made = albumChange(id, before, albumState(db, id));
    if (made) rememberEdit(db, label, made);
    return result;
  });
}

/** As a JSON array. */
function keysIn(db: Database, scope: Scope): string {
  if ('query' in scope) return `[${matchingKeys(db, scope.query).join()}]`;
  return db
    .prepare('SELECT json_group_array(key) FROM pictures WHERE id IN (SELECT value FROM json_each(?))')
    .pluck()
    .get(JSON.stringify(scope.ids)) as string;
}

/** Makes the album if need be. Returns how many of the pictures were not yet in it. */
export function addToAlbum(db: Database, name: string, scope: Scope): number {
  const insert = db.prepare('INSERT OR IGNORE INTO album_pictures SELECT ?, value FROM json_each(?)');
  return editAlbum(
    db,
    'Add to album',
    name,
    () => insert.run(idFor(db, name, 'album'), keysIn(db, scope)).changes,
  );
}

/** Returns how many of the pictures were in it. */
export function removeFromAlbum(db: Database, name: string, scope: Scope): number {
  const remove = db.prepare(
    'DELETE FROM album_pictures WHERE album_id = ? AND key IN (SELECT value FROM json_each(?))',
  );
  return editAlbum(db, 'Take out of album', name, () => {
    const { id, kind } = getAlbum(db, name);
    if (kind === 'search')
      throw new PacvaultError('usage', `"${name}" is a saved search, so pictures cannot be taken out of it.`);
    return remove.run(id, keysIn(db, scope)).changes;
  });
}

/** It takes the place of a saved search of the same name. */
export function saveSearch(db: Database, name: string, query: PictureQuery): void {
  const update = db.prepare('UPDATE albums SET query = ? WHERE id = ?');
  editAlbum(db, 'Save search', name, () => update.run(JSON.stringify(query), idFor(db, name, 'search')));
}

export function renameAlbum(db: Database, name: string, to: string): void {
  editAlbum(db, `Rename ${name}`, name, () => {
    const [{ id }, namesake] = [getAlbum(db, name), findAlbum(db, to)];
    if (namesake && namesake.id !== id) throw nameTaken(namesake);
    db.prepare('UPDATE albums SET name = ? WHERE id = ?').run(checkName(to), id);
  });
}

/** Its pictures stay in the collection. */
export function deleteAlbum(db: Database, name: string): void {
  editAlbum(db, `Delete ${name}`, name, () => {
    const { id } = getAlbum(db, name);
    const within = listAlbums(db).find((other) => other.id !== id && other.query.albumId === id);
    if (within)
      throw new PacvaultError(
        'usage',
        `The saved search "${within.name}" looks in this album. Delete that first.`,
      );
    db.prepare('DELETE FROM albums WHERE id = ?').run(id);
  });
}

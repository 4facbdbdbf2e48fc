// An album or saved search, as the undo history stores it.
import type { Database } from 'better-sqlite3';

export interface AlbumState {
  name: string;
  query: string | null;
  pictureIds: string[];
}

/** Each side is null where there is no such album, and lists only the pictures that the other lacks. */
export interface AlbumChange {
  album: number;
  before: AlbumState | null;
  after: AlbumState | null;
}

const KEYS_OF_IDS = 'SELECT key FROM pictures WHERE id IN (SELECT value FROM json_each(@ids))';

export function albumState(db: Database, id: number): AlbumState | null {
  const row = db
    .prepare<[number], Omit<AlbumState, 'pictureIds'>>('SELECT name, query FROM albums WHERE id = ?')
    .get(id);
  const members = db.prepare<[number], string>(
    'SELECT pictures.id FROM album_pictures JOIN pictures USING (key) WHERE album_id = ?',
  );
  return row ? { ...row, pictureIds: members.pluck().all(id) } : null;
}

function without(state: AlbumState | null, other: AlbumState | null): AlbumState | null {
  const shared = new Set(other?.pictureIds);
  return state && { ...state, pictureIds: state.pictureIds.filter((id) => !shared.has(id)) };
}

/** Null if nothing differs. */
export function albumChange(
  album: number,
  was: AlbumState | null,
  is: AlbumState | null,
): AlbumChange | null {
  const [before, after] = [without(was, is), without(is, was)];
  return JSON.stringify(before) === JSON.stringify(after) ? null : { album, before, after };
}

/** A picture that has been removed from the collection since is passed over. */
export function writeAlbumChange(db: Database, { album, before, after }: AlbumChange): void {
  if (!after) return void db.prepare('DELETE FROM albums WHERE id = ?').run(album);
  db.prepare(
    'INSERT INTO albums VALUES (@album, @name, @query) ON CONFLICT (id) DO UPDATE SET name = @name, query = @query',
  ).run({ album, name: after.name, query: after.query });
  db.prepare(`DELETE FROM album_pictures WHERE album_id = @album AND key IN (${KEYS_OF_IDS})`).run({
    album,
    ids: JSON.stringify(before?.pictureIds ?? []),
  });
  db.prepare(`INSERT OR IGNORE INTO album_pictures SELECT @album, key FROM (${KEYS_OF_IDS})`).run({
    album,
    ids: JSON.stringify(after.pictureIds),
  });
}

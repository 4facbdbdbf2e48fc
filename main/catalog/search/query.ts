// A query as the list of its pictures' keys. The order, the filters and the search each take at most one pass
// over an index of their own, so no mix of them is slow, and every page is then a slice of one list.
// Only fixed text goes into a statement; everything a user typed is a parameter.
import type { Database } from 'better-sqlite3';
import { splitKeywords } from '../../../shared/model/description.ts';
import type { DiscRun, PictureQuery, SortKey } from '../../../shared/model/query.ts';
import { keywordKey } from '../../../shared/model/workflow/keywords.ts';
import { cachedUntilChanged } from '../database/caches.ts';
import { discsByLabel, listDiscs } from './disc-order.ts';
import { toMatch } from './folding.ts';
import { selectState } from './states.ts';
import { refreshTextIndex } from './text-index.ts';

/** So much of an order is read in a millisecond or two, and usually holds the first pages. */
export const FIRST_BATCH = 10_000;

/** 0 for Base, then 4, 16 and 64. */
export const LEVEL_RANK = 'CAST(level AS INTEGER)';

/** What each order goes by, before the order of the discs. */
const ORDERS: Record<Exclude<SortKey, 'label'>, string[]> = {
  disc: [],
  identifier: ['identifier'],
  title: ['title'],
  flag: ['flag'],
  rating: ['rating'],
  film: ['film'],
  scanner: ['scanner'],
  scanned: ['scanned_at'],
  level: [LEVEL_RANK],
  damage: ['damaged'],
  clipping: ['clipped_pixels'],
  exported: ['exported_at'],
};

/** One JSON array crosses from SQLite several times faster than a row for each key. */
function selectKeys(db: Database, select: string, parameters: (string | number)[] = []): Int32Array {
  return cachedUntilChanged(db, [select, parameters], () => {
    const json = db.prepare(`SELECT json_group_array(key) FROM (${select})`).pluck().get(parameters);
    return new Int32Array(JSON.parse(json as string) as number[]);
  });
}

/** Null if the query has no filter. */
function filteredKeys(db: Database, query: PictureQuery): Int32Array | null {
  const candidates: [string, string | number | boolean | undefined][] = [
    ['disc_id = ?', query.discId],
    ['instr(?, flag)', query.flags?.join()],
    ['rating >= ?', query.minRating],
    ['damaged = ?', query.damaged],
    ['(clipped_pixels > 0) = ?', query.clipped],
    ['level = ?', query.level],
    ['scanned_at >= ?', query.scannedFrom],
    ['scanned_at <= ?', query.scannedTo && `${query.scannedTo}T24`],
    ['(exported_at IS NOT NULL) = ?', query.exported],
    ['film = ?', query.film],
    ['scanner = ?', query.scanner],
  ];
  const conditions = candidates.filter(([, value]) => value !== undefined);
  if (conditions.length === 0) return null;
  return selectKeys(
    db,
    `SELECT key FROM pictures INDEXED BY pictures_filtered WHERE ${conditions.map(([sql]) => sql).join(' AND ')}`,
    conditions.map(([, value]) => (typeof value === 'string' ? value : Number(value))),
  );
}

/** Those of `keys` that are in `listed`, or that are not. Counted loops, since iterators are slow until they are compiled. */
function sift(keys: Int32Array, listed: Int32Array, keepListed: boolean): Int32Array {
  let largest = 0;
  for (let i = 0; i < keys.length; i++) largest = Math.max(largest, keys[i]);
  const isListed = new Uint8Array(largest + 1);
  for (let i = 0; i < listed.length; i++) isListed[listed[i]] = 1;
  const [kept, wanted] = [new Int32Array(keys.length), Number(keepListed)];
  let length = 0;
  for (let i = 0; i < keys.length; i++) if (isListed[keys[i]] === wanted) kept[length++] = keys[i];
  return kept.subarray(0, length);
}

const keepOnly = (keys: Int32Array, wanted: Int32Array | null): Int32Array =>
  wanted ? sift(keys, wanted, true) : keys;

/** Each distinct text is taken apart once, as for the keyword list. */
function keysWithKeyword(db: Database, keyword: string): Int32Array {
  return cachedUntilChanged(db, { keyword }, () => {
    const from = "pictures INDEXED BY pictures_by_keywords WHERE keywords <> ''";
    const wanted = keywordKey(keyword);
    const texts = db
      .prepare<[], string>(`SELECT DISTINCT keywords FROM ${from}`)
      .pluck()
      .all()
      .filter((text) => splitKeywords(text).some((each) => keywordKey(each) === wanted));
    return selectKeys(db, `SELECT key FROM ${from} AND keywords IN (SELECT value FROM json_each(?))`, [
      JSON.stringify(texts),
    ]);
  });
}

/** The keys of the matching pictures, in no set order. Null if all match. */
function matches(db: Database, query: PictureQuery): Int32Array | null {
  let found = filteredKeys(db, query);
  const search = query.search?.trim();
  if (search) {
    refreshTextIndex(db);
    found = keepOnly(
      selectKeys(db, 'SELECT rowid AS key FROM search WHERE search MATCH ?', [toMatch(search)]),
      found,
    );
  }
  if (query.keyword !== undefined) found = keepOnly(keysWithKeyword(db, query.keyword), found);
  if (query.albumId !== undefined)
    found = keepOnly(
      selectKeys(db, 'SELECT key FROM album_pictures WHERE album_id = ?', [query.albumId]),
      found,
    );
  for (const { select, isOpposite } of query.states?.map(selectState) ?? []) {
    const listed = selectKeys(db, select);
    found = isOpposite ? sift(found ?? orderedKeys(db, {}, -1), listed, false) : keepOnly(listed, found);
  }
  return found;
}

/** No index has this order. CROSS JOIN keeps the discs in theirs, and the index gives each one's pictures in theirs. */
function keysByLabel(db: Database, limit: number): Int32Array {
  return selectKeys(
    db,
    `SELECT pictures.key FROM json_each(?) CROSS JOIN pictures INDEXED BY pictures_by_disc ON disc_id = value LIMIT ${limit}`,
    [JSON.stringify(discsByLabel(db).map(({ id }) => id))],
  );
}

/** At least the first `limit` keys of the whole collection, in the query's order. A limit of -1 means all. */
function orderedKeys(db: Database, { sort = 'disc', descending }: PictureQuery, limit: number): Int32Array {
  if (sort === 'label') return descending ? keysByLabel(db, -1).toReversed() : keysByLabel(db, limit);
  const isByText = sort === 'identifier' || sort === 'title';
  if (isByText) refreshTextIndex(db);
  const terms = [...ORDERS[sort], 'disc_id', 'number', 'key'].map((term) =>
    descending ? `${term} DESC` : term,
  );
  return selectKeys(
    db,
    `SELECT key FROM ${isByText ? 'sort_text' : 'pictures'} ORDER BY ${terms.join()} LIMIT ${limit}`,
  );
}

export function countMatches(db: Database, query: PictureQuery): number {
  return matches(db, query)?.length ?? (db.prepare('SELECT count(*) FROM pictures').pluck().get() as number);
}

/** The keys of the matching pictures, in order: all, or at least the first `wanted`. The caller must not change the list. */
export function matchingKeys(db: Database, query: PictureQuery, wanted = Infinity): Int32Array {
  const matching = matches(db, query);
  if (wanted <= FIRST_BATCH) {
    const first = keepOnly(orderedKeys(db, query, FIRST_BATCH), matching);
    if (first.length >= wanted || first.length === matching?.length) return first;
  }
  return keepOnly(orderedKeys(db, query, -1), matching);
}

/** How many matches each disc has, in the query's order. Empty unless that order keeps discs together. */
export function discRuns(db: Database, query: PictureQuery): DiscRun[] {
  const { sort = 'disc' } = query;
  if (sort !== 'disc' && sort !== 'label') return [];
  const matching = matches(db, query);
  if (query.discId !== undefined)
    return matching?.length ? [{ discId: query.discId, pictures: matching.length }] : [];
  // Both are in disc order, and the second is part of the first.
  const all = matching && orderedKeys(db, { sort }, -1);
  const kept = all && keepOnly(all, matching);
  const runs: DiscRun[] = [];
  let [inAll, inKept] = [0, 0];
  for (const { id: discId, pictures: size } of sort === 'label' ? discsByLabel(db) : listDiscs(db)) {
    const before = inKept;
    if (!all || !kept) inKept += size;
    else for (const end = inAll + size; inAll < end; inAll++) if (all[inAll] === kept[inKept]) inKept++;
    if (inKept > before) runs.push({ discId, pictures: inKept - before });
  }
  return query.descending ? runs.reverse() : runs;
}

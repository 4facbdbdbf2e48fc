// A query as SQL. Only fixed text goes into the statement; everything a user typed is a parameter.
import type { PictureQuery, SortKey } from '../../shared/catalog.ts';

const SORT_COLUMNS: Record<SortKey, string[]> = {
  disc: [],
  identifier: ['identifier'],
  title: ['title'],
  flag: ['flag'],
  rating: ['rating'],
  film: ['film'],
  scanner: ['scanner'],
  scanned: ['scanned_at'],
  level: ['CAST(level AS INTEGER)'],
  damage: ['damaged'],
  clipping: ['clipped_pixels'],
  exported: ['exported_at'],
};

export interface Clauses {
  where: string;
  orderBy: string;
  parameters: (string | number)[];
}

export function toClauses(query: PictureQuery): Clauses {
  const candidates: [string, string | number | boolean | undefined][] = [
    ["instr(lower(identifier || ' ' || title || ' ' || file), lower(?))", query.search || undefined],
    ['disc_id = ?', query.discId],
    ['flag IN (SELECT value FROM json_each(?))', query.flags && JSON.stringify(query.flags)],
    ['rating >= ?', query.minRating],
    ['film = ?', query.film],
    ['scanner = ?', query.scanner],
    ['scanned_at >= ?', query.scannedFrom],
    ['scanned_at <= ?', query.scannedTo && `${query.scannedTo}T24`],
    ['level = ?', query.level],
    ['damaged = ?', query.damaged],
    ['(clipped_pixels > 0) = ?', query.clipped],
    ['(exported_at IS NOT NULL) = ?', query.exported],
  ];
  const conditions = candidates.filter(([, value]) => value !== undefined);
  return {
    where: conditions.map(([sql]) => sql).join(' AND ') || 'TRUE',
    orderBy: [...SORT_COLUMNS[query.sort ?? 'disc'], 'disc_id', 'number', 'key']
      .map((column) => (query.descending ? `${column} DESC` : column))
      .join(),
    parameters: conditions.map(([, value]) => (typeof value === 'string' ? value : Number(value))),
  };
}

import type { Disc } from './disc.ts';
import type { Level } from './levels.ts';
import type { Flag } from './picture.ts';
import type { PictureState } from './progress.ts';
import type { CustomField } from './text-fields.ts';

/** `label` is the natural order of the discs' labels, and `disc` that of importing. */
export const SORT_KEYS = [
  'label',
  'disc',
  'identifier',
  'title',
  'flag',
  'rating',
  'film',
  'scanner',
  'scanned',
  'level',
  'damage',
  'clipping',
  'exported',
] as const;
export type SortKey = (typeof SORT_KEYS)[number];

/** Every condition given must hold. */
export interface PictureQuery {
  search?: string;
  /** One whole keyword, in any letter case. */
  keyword?: string;
  discId?: number;
  flags?: Flag[];
  minRating?: number;
  film?: string;
  scanner?: string;
  /** ISO 8601 days, both included. */
  scannedFrom?: string;
  scannedTo?: string;
  level?: Level;
  damaged?: boolean;
  clipped?: boolean;
  /** Ever, whether or not the files are now stale. */
  exported?: boolean;
  states?: PictureState[];
  albumId?: number;
  sort?: SortKey;
  descending?: boolean;
}

/** The pictures that an action is for. */
export type Scope = { ids: string[] } | { query: PictureQuery };

/** The matches of one disc, which lie together when sorted by disc. */
export interface DiscRun {
  discId: number;
  pictures: number;
}

/** An album lists its pictures. A saved search finds them afresh each time. */
export interface Album {
  id: number;
  name: string;
  kind: 'album' | 'search';
  query: PictureQuery;
  /** Null for a saved search. */
  pictures: number | null;
}

export interface Facets {
  discs: Disc[];
  films: string[];
  scanners: string[];
  levels: Level[];
  customFields: CustomField[];
}

// The catalogue as the window and the command line see it.
import type { Adjustments } from './adjustments.ts';
import type { Description } from './description.ts';
import type { ScanHeader } from './photocd/header.ts';
import type { Level } from './photocd/levels.ts';
import type { Damage } from './photocd/source.ts';
import type { Survey } from './pipeline/survey.ts';

export const FLAGS = ['none', 'picked', 'rejected'] as const;
export type Flag = (typeof FLAGS)[number];

/** All that a curator can change of a picture. */
export interface Editable extends Description {
  flag: Flag;
  /** 0 to 5. */
  rating: number;
  adjustments: Adjustments;
}

export interface Picture extends Editable {
  id: string;
  discId: number;
  /** The disc's label. */
  disc: string;
  /** The name on the disc. */
  file: string;
  /** Its place on the disc, from 1. */
  number: number;
  /** Where it was imported from. */
  source: string;
  sha256: string;
  extensionSha256: string | null;
  /** The size of the Image Pac. */
  bytes: number;
  /** Left in place, not copied into the collection. */
  linked: boolean;
  /** Its original was missing when last looked for. */
  offline: boolean;
  level: Level;
  header: ScanHeader;
  damage: Damage[];
  survey: Survey;
  importedAt: string;
  /** When its original was last checked against its checksum. */
  checkedAt: string | null;
  exportedAt: string | null;
}

export interface DiscDescription {
  label: string;
  box: string;
  condition: string;
}

export interface Disc extends DiscDescription {
  id: number;
  serial: string | null;
  pictures: number;
}

export const SORT_KEYS = [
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
  exported?: boolean;
  sort?: SortKey;
  descending?: boolean;
}

/** The pictures that an action is for. */
export type Scope = { ids: string[] } | { query: PictureQuery };

export interface Facets {
  discs: Disc[];
  films: string[];
  scanners: string[];
  levels: Level[];
}

/** The names of the edits that undo and redo would take. */
export interface UndoState {
  undo: string | null;
  redo: string | null;
}

export interface Settings {
  operator: string;
  institution: string;
  address: string;
  contactName: string;
  contactEmail: string;
  contactPhone: string;
}

/** From the PREMIS event vocabulary. */
export type EventType =
  | 'creation'
  | 'ingestion'
  | 'message digest calculation'
  | 'fixity check'
  | 'migration'
  | 'validation'
  | 'metadata modification'
  | 'recovery'
  | 'deletion'
  | 'transfer'
  | 'appraisal';

export interface PreservationEvent {
  id: number;
  at: string;
  type: EventType;
  outcome: 'success' | 'warning' | 'failure';
  /** A sentence. */
  detail: string;
  pictureId: string | null;
  discId: number | null;
  operator: string;
  /** The software and its version. */
  agent: string;
}

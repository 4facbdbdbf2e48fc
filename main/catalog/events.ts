import type { Database } from 'better-sqlite3';
import type { PreservationEvent } from '../../shared/catalog.ts';
import { SOFTWARE } from '../../shared/version.ts';
import { readSettings } from './settings.ts';

export type NewEvent = Pick<PreservationEvent, 'type' | 'outcome' | 'detail'> & {
  pictureId?: string;
  discId?: number;
};

export function recordEvent(db: Database, { type, outcome, detail, pictureId, discId }: NewEvent): void {
  db.prepare(
    'INSERT INTO events (at, type, outcome, detail, picture_id, disc_id, operator, agent) VALUES (?, ?, ?, ?, ?, ?, ?, ?)',
  ).run(
    new Date().toISOString(),
    type,
    outcome,
    detail,
    pictureId ?? null,
    discId ?? null,
    readSettings(db).operator,
    SOFTWARE,
  );
}

/** Oldest first. */
export function historyOf(db: Database, pictureId: string): PreservationEvent[] {
  return db
    .prepare<[string], PreservationEvent>(
      'SELECT id, at, type, outcome, detail, picture_id AS pictureId, disc_id AS discId, operator, agent FROM events WHERE picture_id = ? ORDER BY id',
    )
    .all(pictureId);
}

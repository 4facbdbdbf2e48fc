import Sqlite, { type Database } from 'better-sqlite3';
import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { PacvaultError } from '../../shared/errors.ts';
import { migrate } from './migrate.ts';

export const CATALOG_FILE = 'catalog.sqlite';

/** One folder that can be moved whole: the catalogue, `originals/` and a disposable `cache/`. */
export interface Collection {
  folder: string;
  db: Database;
}

export function openCollection(path: string, { create }: { create: boolean }): Collection {
  const folder = resolve(path);
  const file = join(folder, CATALOG_FILE);
  if (!existsSync(file)) {
    if (!create)
      throw new PacvaultError('not-found', `${folder} is not a collection: it has no ${CATALOG_FILE}.`);
    mkdirSync(folder, { recursive: true });
  }
  const db = new Sqlite(file, { timeout: 30_000 });
  try {
    db.pragma('foreign_keys = ON');
    db.pragma('synchronous = FULL');
    migrate(db, (version) => db.prepare('VACUUM INTO ?').run(`${file}.v${version}-${Date.now()}.backup`));
    db.pragma('journal_mode = WAL');
  } catch (error) {
    db.close();
    throw error;
  }
  return { folder, db };
}

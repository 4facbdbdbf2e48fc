import type { Database } from 'better-sqlite3';
import type { Settings } from '../../shared/catalog.ts';

const UNSET: Settings = {
  operator: '',
  institution: '',
  address: '',
  contactName: '',
  contactEmail: '',
  contactPhone: '',
};

export function readSettings(db: Database): Settings {
  const stored = db.prepare<[], [string, string]>('SELECT name, value FROM settings').raw().all();
  return { ...UNSET, ...Object.fromEntries(stored.filter(([name]) => name in UNSET)) };
}

export function writeSettings(db: Database, settings: Partial<Settings>): void {
  const put = db.prepare('INSERT OR REPLACE INTO settings (name, value) VALUES (?, ?)');
  db.transaction(() => Object.entries(settings).forEach((entry) => put.run(entry))).immediate();
}

// A field of the collection's own, as the undo history stores it. Its row and values are never deleted.
import type { Database } from 'better-sqlite3';

export interface FieldRow {
  name: string;
  private: number;
  removed: number;
}

export interface FieldChange {
  field: number;
  before: FieldRow;
  after: FieldRow;
}

export function fieldRow(db: Database, id: number): FieldRow {
  return db.prepare('SELECT name, private, removed FROM custom_fields WHERE id = ?').get(id) as FieldRow;
}

/** For the collection's history. */
export function describeFieldChange({ before, after }: FieldChange): string {
  if (before.removed !== after.removed)
    return after.removed ? `Removed the field "${before.name}".` : `Added the field "${after.name}".`;
  if (before.name !== after.name) return `Renamed the field "${before.name}" to "${after.name}".`;
  return `Made the field "${after.name}" ${after.private ? 'private' : 'public'}.`;
}

export function writeFieldChange(db: Database, { field, after }: FieldChange): void {
  // Naming `removed` in a statement has every picture with a value indexed again.
  if (fieldRow(db, field).removed !== after.removed)
    db.prepare('UPDATE custom_fields SET removed = ? WHERE id = ?').run(after.removed, field);
  db.prepare('UPDATE custom_fields SET name = ?, private = ? WHERE id = ?').run(
    after.name,
    after.private,
    field,
  );
}

import type { Database } from 'better-sqlite3';
import { fold } from '../../../shared/base/fold.ts';
import { SHEET_COLUMNS } from '../../../shared/model/description.ts';
import { PacvaultError } from '../../../shared/model/errors.ts';
import type { CustomField } from '../../../shared/model/text-fields.ts';
import { transact } from '../collection.ts';
import { listCustomFields } from '../custom-values.ts';
import { rememberEdit } from '../edits.ts';
import { recordEvent } from '../events.ts';
import { describeFieldChange, fieldRow, type FieldRow, writeFieldChange } from '../undo/field-change.ts';

const MOST_FIELDS = 50;

/** As a spreadsheet's headers are matched, so that no two columns can be mistaken for each other. */
const comparable = (name: string): string => fold(name).replace(/[^\p{L}\p{N}]/gu, '');

function requireFreeName(db: Database, name: string, ownId?: number): void {
  if (!comparable(name)) throw new PacvaultError('input', 'A field’s name needs a letter or a digit.');
  const others = listCustomFields(db).filter(({ id }) => id !== ownId);
  const taken = [...SHEET_COLUMNS, 'pacvault_snapshot', 'files', ...others.map((field) => field.name)].find(
    (each) => comparable(each) === comparable(name),
  );
  if (taken) throw new PacvaultError('input', `There is already a field "${taken}". Choose another name.`);
}

function requireField(db: Database, id: number): void {
  if (!listCustomFields(db).some((field) => field.id === id))
    throw new PacvaultError('not-found', 'That field is no longer in the collection.');
}

/** Makes the change as one step of undo. */
function commit(db: Database, label: string, field: number, wanted: Partial<FieldRow>): void {
  const before = fieldRow(db, field);
  const change = { field, before, after: { ...before, ...wanted } };
  if (JSON.stringify(change.after) === JSON.stringify(before)) return;
  writeFieldChange(db, change);
  recordEvent(db, { type: 'metadata modification', outcome: 'success', detail: describeFieldChange(change) });
  rememberEdit(db, label, change);
}

/** The name of a field that was removed brings that field back, with its values. */
export function addCustomField(db: Database, name: string): void {
  transact(db, () => {
    requireFreeName(db, name);
    if (listCustomFields(db).length >= MOST_FIELDS)
      throw new PacvaultError('input', `A collection can have ${MOST_FIELDS} fields of its own.`);
    const removed = db
      .prepare<[], Pick<CustomField, 'id' | 'name'>>(
        'SELECT id, name FROM custom_fields WHERE removed ORDER BY id DESC',
      )
      .all()
      .find((field) => comparable(field.name) === comparable(name));
    const insert = db.prepare('INSERT INTO custom_fields (name, removed) VALUES (?, 1)');
    commit(db, 'Add field', removed?.id ?? Number(insert.run(name).lastInsertRowid), { name, removed: 0 });
  });
}

export function renameCustomField(db: Database, id: number, name: string): void {
  transact(db, () => {
    requireField(db, id);
    requireFreeName(db, name, id);
    commit(db, 'Rename field', id, { name });
  });
}

export function setCustomFieldPrivate(db: Database, id: number, isPrivate: boolean): void {
  transact(db, () => {
    requireField(db, id);
    commit(db, `Make field ${isPrivate ? 'private' : 'public'}`, id, { private: Number(isPrivate) });
  });
}

export function removeCustomField(db: Database, id: number): void {
  transact(db, () => {
    requireField(db, id);
    commit(db, 'Remove field', id, { removed: 1 });
  });
}

// Every edit is saved at once, with what it replaced, so that it can be undone even after a restart.
import type { Database, Statement } from 'better-sqlite3';
import { type AdjustmentsEdit, editAdjustments, parseAdjustments } from '../../shared/model/adjustments.ts';
import type { DiscDescription } from '../../shared/model/disc.ts';
import { PacvaultError } from '../../shared/model/errors.ts';
import type { Editable, UndoState } from '../../shared/model/picture.ts';
import type { Scope } from '../../shared/model/query.ts';
import { type CustomColumn, customColumn } from '../../shared/model/text-fields.ts';
import { startActivity } from '../user/activity.ts';
import { transact } from './collection.ts';
import { assignments, listCustomFields } from './custom-values.ts';
import { type NewEvent, recordEvents } from './events.ts';
import { columnsIn } from './pictures.ts';
import { type Regrouping, replayRegrouping } from './regrouping.ts';
import { refreshTextIndex } from './search/text-index.ts';
import { type AlbumChange, writeAlbumChange } from './undo/album-change.ts';
import { describeFieldChange, type FieldChange, writeFieldChange } from './undo/field-change.ts';
import { type RecipeChange, writeRecipeChange } from './undo/recipe-change.ts';

const EDITS_KEPT = 200;
const QUOTED_CHARACTERS = 500;
const NOT_DESCRIPTION: Change['column'][] = ['flag', 'rating', 'adjustments'];

/** Adjustments and fields of the collection's own that are left out stay as each picture has them. */
export type PictureEdit = Partial<Omit<Editable, 'adjustments'>> & { adjustments?: AdjustmentsEdit };

type PictureColumn = Exclude<keyof Editable, 'custom'> | CustomColumn;

/** Table and column names come from our own types, never from a user. */
export interface Change {
  table: 'pictures' | 'discs';
  id: string | number;
  column: PictureColumn | keyof DiscDescription;
  before: string | number;
  after: string | number;
}

/** What one step of undo holds. */
type Changes = Change[] | Regrouping | RecipeChange | AlbumChange | FieldChange;

const reversed = <Edit extends Change | Exclude<Changes, Change[]>>(change: Edit): Edit => ({
  ...change,
  before: change.after,
  after: change.before,
});

function quote(value: string | number): string {
  const text = String(value);
  return `"${text.length > QUOTED_CHARACTERS ? `${text.slice(0, QUOTED_CHARACTERS).toWellFormed()}…` : text}"`;
}

function describeChange({ table, column, before, after }: Change, customNames: Map<string, string>): string {
  const name = table === 'discs' ? `the disc's ${column}` : `the ${customNames.get(column) ?? column}`;
  if (before === '') return `Set ${name} to ${quote(after)}.`;
  if (after === '') return `Cleared ${name}, which was ${quote(before)}.`;
  return `Changed ${name} from ${quote(before)} to ${quote(after)}.`;
}

/** Writes each row once. A change of description is a preservation event; flags, stars and adjustments are not. */
function write(db: Database, changes: Change[], occasion: string): void {
  const statements = new Map<string, Statement>();
  const events: NewEvent[] = [];
  const rows = Map.groupBy(changes, ({ id }) => id);
  const customNames = new Map(
    listCustomFields(db).map(({ id, name }) => [customColumn(id), `field "${name}"`]),
  );
  using activity = startActivity('Saving the edit', rows.size);
  for (const row of rows.values()) {
    activity.advance();
    const [{ table, id }] = row;
    const [terms, values] = assignments(row);
    const sql = `UPDATE ${table} SET ${terms} WHERE id = ?`;
    const statement = statements.get(sql) ?? db.prepare(sql);
    statements.set(sql, statement);
    // A picture may have been removed since the edit that is now undone.
    const isThere = statement.run(...values, id).changes > 0;
    const described = row.filter(({ column }) => !NOT_DESCRIPTION.includes(column));
    if (isThere && described.length > 0)
      events.push({
        type: 'metadata modification',
        outcome: 'success',
        detail: `${described.map((change) => describeChange(change, customNames)).join(' ')} (${occasion})`,
        ...(typeof id === 'string' ? { pictureId: id } : { discId: id }),
      });
  }
  if (events.length === 0) return;
  recordEvents(db, events);
  refreshTextIndex(db);
}

/** Makes the changes as one edit. Call it inside the transaction that read their `before`. */
export function commitEdit(db: Database, label: string, proposed: Change[]): void {
  const changes = proposed.filter(({ before, after }) => before !== after);
  if (changes.length === 0) return;
  write(db, changes, label);
  rememberEdit(db, label, changes);
}

/** Adds an edit that has just been made to the undo history. */
export function rememberEdit(db: Database, label: string, changes: Changes): void {
  db.prepare('DELETE FROM edits WHERE undone OR id <= (SELECT max(id) FROM edits) - ?').run(EDITS_KEPT);
  db.prepare('INSERT INTO edits (label, changes) VALUES (?, ?)').run(label, JSON.stringify(changes));
}

export function editedColumns({ custom = {}, ...rest }: PictureEdit): Map<PictureColumn, unknown> {
  const own = Object.entries(custom).map(([id, text]) => [customColumn(id), text]);
  return new Map(
    [...Object.entries(rest), ...own].filter(([, value]) => value !== undefined) as [
      PictureColumn,
      unknown,
    ][],
  );
}

export function editPictures(db: Database, label: string, scope: Scope, edit: PictureEdit): void {
  const values = editedColumns(edit);
  const columns = [...values.keys()];
  const changeOf = (id: string, column: PictureColumn, before: string | number): Change => {
    if (column !== 'adjustments')
      return { table: 'pictures', id, column, before, after: values.get(column) as string | number };
    const present = parseAdjustments(String(before));
    const after = JSON.stringify(editAdjustments(present, edit.adjustments));
    return { table: 'pictures', id, column, before: JSON.stringify(present), after };
  };
  transact(db, () => {
    const rows = columnsIn<Record<PictureColumn, string | number>>(db, scope, columns);
    commitEdit(
      db,
      label,
      rows.flatMap((row) => columns.map((column) => changeOf(row.id, column, row[column]))),
    );
  });
}

export function editDisc(db: Database, id: number, fields: Partial<DiscDescription>): void {
  transact(db, () => {
    const disc = db
      .prepare<[number], DiscDescription>('SELECT label, box, condition FROM discs WHERE id = ?')
      .get(id);
    if (!disc) throw new PacvaultError('not-found', 'That disc is no longer in the collection.');
    // Spreadsheets tell discs apart by their labels.
    const namesake = db.prepare('SELECT 1 FROM discs WHERE label = ? COLLATE NOCASE AND id <> ?');
    if (fields.label !== undefined && namesake.get(fields.label, id))
      throw new PacvaultError(
        'input',
        `Another disc is already labelled ${quote(fields.label)}. Give each its own label.`,
      );
    const entries = Object.entries(fields) as [keyof DiscDescription, string][];
    commitEdit(
      db,
      'Describe disc',
      entries.map(([column, after]) => ({ table: 'discs', id, column, before: disc[column], after })),
    );
  });
}

function nextEdit(db: Database, direction: keyof UndoState): { id: number; label: string } | undefined {
  const which = direction === 'undo' ? 'NOT undone ORDER BY id DESC' : 'undone ORDER BY id';
  return db
    .prepare<[], { id: number; label: string }>(`SELECT id, label FROM edits WHERE ${which} LIMIT 1`)
    .get();
}

export function undoState(db: Database): UndoState {
  return { undo: nextEdit(db, 'undo')?.label ?? null, redo: nextEdit(db, 'redo')?.label ?? null };
}

function replay(db: Database, changes: Changes, occasion: string): void {
  if (Array.isArray(changes)) write(db, changes, occasion);
  else if ('recipe' in changes) writeRecipeChange(db, changes);
  else if ('album' in changes) writeAlbumChange(db, changes);
  else if ('field' in changes) {
    writeFieldChange(db, changes);
    const detail = `${describeFieldChange(changes)} (${occasion})`;
    recordEvents(db, [{ type: 'metadata modification', outcome: 'success', detail }]);
  } else replayRegrouping(db, changes, occasion);
}

/** Returns the edit's label, or null if there was none to take. */
export function undoOrRedo(db: Database, direction: keyof UndoState): string | null {
  return db
    .transaction(() => {
      const edit = nextEdit(db, direction);
      if (!edit) return null;
      db.prepare('UPDATE edits SET undone = NOT undone WHERE id = ?').run(edit.id);
      const json = db.prepare('SELECT changes FROM edits WHERE id = ?').pluck().get(edit.id);
      const changes = JSON.parse(json as string) as Changes;
      if (direction === 'redo') replay(db, changes, `Redo: ${edit.label}`);
      else
        replay(db, Array.isArray(changes) ? changes.map(reversed) : reversed(changes), `Undo: ${edit.label}`);
      return edit.label;
    })
    .immediate();
}

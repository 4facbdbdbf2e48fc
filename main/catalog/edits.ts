// Every edit is saved at once, with what it replaced, so that it can be undone even after a restart.
import type { Database } from 'better-sqlite3';
import type { Adjustments } from '../../shared/adjustments.ts';
import type { DiscDescription, Editable, Scope, UndoState } from '../../shared/catalog.ts';
import { picturesIn } from './pictures.ts';

const EDITS_KEPT = 200;

/** Adjustments that are left out stay as each picture has them. */
export type PictureEdit = Partial<Omit<Editable, 'adjustments'>> & { adjustments?: Partial<Adjustments> };

/** Table and column names come from our own types, never from a user. */
export interface Change {
  table: 'pictures' | 'discs';
  id: string | number;
  column: keyof Editable | keyof DiscDescription;
  before: string | number;
  after: string | number;
}

function write(db: Database, changes: Change[], side: 'before' | 'after'): void {
  for (const change of changes)
    db.prepare(`UPDATE ${change.table} SET ${change.column} = ? WHERE id = ?`).run(change[side], change.id);
}

/** Makes the changes as one edit. Call it inside the transaction that read their `before`. */
export function commitEdit(db: Database, label: string, proposed: Change[]): void {
  const changes = proposed.filter(({ before, after }) => before !== after);
  if (changes.length === 0) return;
  write(db, changes, 'after');
  db.prepare('DELETE FROM edits WHERE undone OR id <= (SELECT max(id) FROM edits) - ?').run(EDITS_KEPT);
  db.prepare('INSERT INTO edits (label, changes) VALUES (?, ?)').run(label, JSON.stringify(changes));
}

export function editPictures(
  db: Database,
  label: string,
  scope: Scope,
  { adjustments, ...fields }: PictureEdit,
): void {
  db.transaction(() => {
    const changes = picturesIn(db, scope).flatMap((picture) => {
      const change = (column: keyof Editable, before: string | number, after: string | number): Change => ({
        table: 'pictures',
        id: picture.id,
        column,
        before,
        after,
      });
      return [
        ...(Object.entries(fields) as [keyof typeof fields, string | number][]).map(([column, value]) =>
          change(column, picture[column], value),
        ),
        change(
          'adjustments',
          JSON.stringify(picture.adjustments),
          JSON.stringify({ ...picture.adjustments, ...adjustments }),
        ),
      ];
    });
    commitEdit(db, label, changes);
  }).immediate();
}

export function editDisc(db: Database, id: number, fields: Partial<DiscDescription>): void {
  db.transaction(() => {
    const disc = db
      .prepare<[number], DiscDescription>('SELECT label, box, condition FROM discs WHERE id = ?')
      .get(id);
    const entries = Object.entries(fields) as [keyof DiscDescription, string][];
    if (disc)
      commitEdit(
        db,
        'Describe disc',
        entries.map(([column, after]) => ({ table: 'discs', id, column, before: disc[column], after })),
      );
  }).immediate();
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

export function travel(db: Database, direction: keyof UndoState): void {
  db.transaction(() => {
    const edit = nextEdit(db, direction);
    if (!edit) return;
    const changes = db
      .prepare('UPDATE edits SET undone = NOT undone WHERE id = ? RETURNING changes')
      .pluck()
      .get(edit.id) as string;
    write(db, JSON.parse(changes) as Change[], direction === 'undo' ? 'before' : 'after');
  }).immediate();
}

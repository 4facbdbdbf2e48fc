// What importing a table would do, row by row. A row with any problem changes nothing.
import type { Database } from 'better-sqlite3';
import { count } from '../../shared/base/words.ts';
import { duplicateWarning } from '../catalog/describing/identifiers.ts';
import type { Change } from '../catalog/edits.ts';
import { startActivity } from '../user/activity.ts';
import { indexCatalog } from './catalog-index.ts';
import { type Column, columnsProblem, type Mapping, nameOf, readColumns } from './columns.ts';
import { type ComparedRow, type Conflict, type FieldChange, rowComparer } from './compare-row.ts';
import { crossCheck } from './cross-check.ts';
import { isDiscField, type SheetField, sheetFields, SNAPSHOT } from './fields.ts';
import { type Row, cellText } from './files/sheet.ts';
import type { Match } from './match.ts';
import type { Table } from './read.ts';
import { rowReader } from './row-values.ts';
import type { Side } from './sides.ts';

/** The look of the ids that import gives. */
const PICTURE_ID = /^p[0-9a-z]{12}$/i;
/** What starts a row of sums. */
const TOTAL = /^(sub|grand )?totals?:?$/i;

export interface PlanChoices {
  mapping?: Mapping;
  /** The side that wins each conflict that `resolutions` does not settle. */
  onConflict?: Side;
  resolutions?: [row: number, field: string, kept: Side][];
}

export interface PlannedRow {
  row: number;
  /** `skipped` means that the row has nothing new. */
  status: 'ok' | 'skipped' | 'failed';
  problems: string[];
  id: string | null;
  disc: string | null;
  file: string | null;
  changes: FieldChange[];
  conflicts: Conflict[];
}

export interface Plan {
  /** What a column can hold in this collection. */
  fields: SheetField[];
  columns: Column[];
  /** Why no row could be considered. */
  problem: string | null;
  notes: string[];
  rows: PlannedRow[];
  changes: Change[];
}

/** A museum's own "ID" column is not ours, and must not stop rows from matching by another. */
function withoutForeignId(columns: Column[], rows: Row[]): Column[] {
  if (!columns.some(({ holds }) => holds === 'file' || holds === 'identifier')) return columns;
  const ours = new Set<number>();
  for (const { cells } of rows)
    for (const [at, cell] of cells)
      if (columns[at]?.holds === 'id' && PICTURE_ID.test(cellText(cell))) ours.add(at);
  return columns.map((column, at) =>
    column.holds === 'id' && !ours.has(at) ? { ...column, holds: null } : column,
  );
}

function toChange({ picture, disc }: Match, { field: column, before, after }: FieldChange): Change {
  return picture && !isDiscField(column)
    ? { table: 'pictures', id: picture.id, column, before, after }
    : { table: 'discs', id: disc.id, column, before, after };
}

function settle(compared: ComparedRow[], columns: Column[]): Pick<Plan, 'rows' | 'changes'> {
  const columnsOf = Map.groupBy(columns, ({ holds }) => holds);
  const changes: Change[] = [];
  const changed = new Set<string>();
  // A disc's box is repeated in the row of each of its pictures, and is changed by the first.
  const isFirst = (change: Change): boolean => {
    const key = `${change.id} ${change.column}`;
    if (changed.has(key)) return false;
    changed.add(key);
    changes.push(change);
    return true;
  };
  const rows = compared.map(({ row, match, faults, changes: wanted, conflicts }): PlannedRow => {
    const made = match && faults.length === 0 ? wanted.filter((each) => isFirst(toChange(match, each))) : [];
    return {
      row,
      status: faults.length > 0 ? 'failed' : made.length > 0 ? 'ok' : 'skipped',
      problems: faults.map(({ column: field, problem }) => {
        const column = field && columnsOf.get(field)?.[0];
        return `Row ${row}${column ? `, column ${nameOf(column)}` : ''}: ${problem}`;
      }),
      id: match?.picture?.id ?? null,
      disc: match?.disc.label ?? null,
      file: match?.picture?.file ?? null,
      changes: made,
      conflicts,
    };
  });
  return { rows, changes };
}

/** Only a sheet that Pacvault wrote has all of these. */
const hasOurKeys = (columns: Column[]): boolean =>
  ['id', 'disc', 'file'].every((key) => columns.some(({ holds }) => holds === key));

function remarks(nulls: number, compared: ComparedRow[], columns: Column[], changes: Change[]): string[] {
  const outdated = compared.reduce((sum, row) => sum + row.outdated, 0);
  const snapshot = columns.find(({ holds }) => holds === SNAPSHOT);
  const notes: string[] = [];
  if (nulls > 0) notes.push(`NULL was taken as empty, in ${count(nulls, 'cell')}.`);
  if (snapshot && outdated > 0)
    notes.push(
      `Changes made in the collection since this sheet was written are kept (${count(outdated, 'cell')}). To go back to the sheet's values, leave out column ${nameOf(snapshot)}.`,
    );
  const replaced = changes.filter(({ before }) => before).length;
  if (!snapshot && replaced > 0 && hasOurKeys(columns))
    notes.push(
      `Without the column ${SNAPSHOT}, an old cell cannot be told from an edited one. This sheet replaces ${count(replaced, 'value')}: check that no later work is undone.`,
    );
  return notes;
}

export function planImport(
  db: Database,
  table: Table,
  { mapping = [], onConflict, resolutions = [] }: PlanChoices,
): Plan {
  const fields = sheetFields(db);
  const named = readColumns(table.headers, mapping, fields);
  const isIdChosen = mapping.some(([, holds]) => holds?.toLowerCase() === 'id');
  const columns = isIdChosen ? named : withoutForeignId(named, table.rows);
  const problem =
    columnsProblem(columns, table.headerRow, fields) ??
    (table.rows.length > 0 ? null : `There are no rows below the header in row ${table.headerRow}.`);
  if (problem) return { fields, columns, problem, notes: [], rows: [], changes: [] };

  using activity = startActivity('Comparing the spreadsheet', table.rows.length);
  const index = indexCatalog(
    db,
    columns.flatMap(({ holds }) => holds ?? []),
  );
  const resolved = new Map(resolutions.map(([row, field, kept]) => [`${row} ${field}`, kept]));
  const read = rowReader(columns, fields);
  const compare = rowComparer(index, (row, field) => resolved.get(`${row} ${field}`) ?? onConflict ?? null);
  let nulls = 0;
  const compared = table.rows.flatMap((row) => {
    activity.advance();
    const given = read(row);
    nulls += given.nulls;
    const result = compare(row.number, given);
    return !result.match && TOTAL.test(cellText(row.cells.values().next().value)) ? [] : result;
  });
  crossCheck(compared, index);
  const { rows, changes } = settle(compared, columns);
  const notes = remarks(nulls, compared, columns, changes).concat(duplicateWarning(db, changes) ?? []);
  return { fields, columns, problem: null, notes, rows, changes };
}

// What one row says, field by field.
import { LONGEST_FIELD } from '../../shared/model/description.ts';
import { joinKeywords } from '../../shared/model/workflow/keywords.ts';
import type { Column } from './columns.ts';
import { type FieldName, isList, type SheetField } from './fields.ts';
import { columnLetters, isUnreadable, type Row, cellText, TOO_LONG, type Typed } from './files/sheet.ts';

const QUOTED_CHARACTERS = 500;
/** How databases write an empty value. */
const NO_VALUE = ['NULL', '\\N'];

export interface Fault {
  column: FieldName | null;
  problem: string;
}

export interface Value {
  text: string;
  /** The cell as it stands, where a list in it was rewritten with semicolons. */
  original?: string;
  type?: Typed['type'];
}

export interface RowValues {
  /** Only those that are not empty. */
  values: Map<FieldName, Value>;
  faults: Fault[];
  nulls: number;
}

export const quote = (text: string): string =>
  `"${text.length > QUOTED_CHARACTERS ? `${text.slice(0, QUOTED_CHARACTERS).toWellFormed()}…` : text}"`;

/** A comma within one of several subjects or creators is part of it, as in "Whitby, Yorkshire". */
function joinList(field: FieldName, cells: Value[], columns: Column[]): Value {
  const [{ text }] = cells;
  if (cells.length === 1 && !text.includes('|') && (columns.length === 1 || !text.includes(',')))
    return cells[0];
  const items = cells.flatMap((cell) => cell.text.split(/[|;]/)).map((item) => item.trim());
  const distinct = [...new Set(items.filter((item) => item && !NO_VALUE.includes(item)))];
  return {
    text: field === 'keywords' ? joinKeywords(distinct) : distinct.join('; '),
    original: cells.length === 1 ? text : undefined,
  };
}

/** Values come in the order of `fields`, whatever that of the columns. */
export function rowReader(columns: Column[], fields: SheetField[]): (row: Row) => RowValues {
  const columnsOf = Map.groupBy(columns, ({ holds }) => holds);
  return ({ cells }) => {
    const given = new Map<FieldName, Value[]>();
    const faults = new Map<Fault['column'], string>();
    let nulls = 0;
    for (const [at, cell] of cells) {
      const field = columns[at]?.holds;
      if (at >= columns.length && !faults.has(null))
        faults.set(
          null,
          `column ${columnLetters(at)} is beyond the header. If a cell contains the separator, put it in quotation marks.`,
        );
      if (!field) continue;
      if (isUnreadable(cell)) faults.set(field, cell.problem);
      else if (NO_VALUE.includes(cellText(cell))) nulls++;
      else {
        if (!given.has(field)) given.set(field, []);
        given.get(field)?.push(typeof cell === 'string' ? { text: cell } : cell);
      }
    }
    const values = new Map<FieldName, Value>();
    for (const { name: field } of fields) {
      const parts = given.get(field);
      if (!parts) continue;
      const value = isList(field) ? joinList(field, parts, columnsOf.get(field) ?? []) : parts[0];
      if (value.text.length > LONGEST_FIELD) faults.set(field, TOO_LONG.problem);
      else if (value.text) values.set(field, value);
    }
    return { values, nulls, faults: Array.from(faults, ([column, problem]) => ({ column, problem })) };
  };
}

import { count } from '../../../shared/base/words.ts';
import { LONGEST_FIELD } from '../../../shared/model/description.ts';

/** The size of a sheet in Excel. */
export const [EXCEL_ROWS, EXCEL_COLUMNS] = [1 << 20, 1 << 14];

/** A cell that cannot be read as the user saw it. `problem` says why, and what to do. */
export interface Unreadable {
  problem: string;
}

/** A workbook's cell of which it matters how it was stored. */
export interface Typed {
  text: string;
  /** `number` includes dates. `literal` is formatted as text, and starts like a guarded formula. */
  type: 'number' | 'literal';
}

export type Cell = string | Typed | Unreadable;

export interface Row {
  /** As a spreadsheet shows it. */
  number: number;
  /** Those that are not empty, by their column from 0. A far column costs no more than a near one. */
  cells: Map<number, Cell>;
  /** In a CSV file, how many cells it has, empty ones included. */
  width?: number;
}

export interface Sheet {
  /** Empty for a CSV file. */
  name: string;
  /** Those that are not empty, in order. */
  rows: Row[];
}

/** 0 is A, and 26 is AA. */
export function columnLetters(index: number): string {
  return (
    (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26))
  );
}

const PRINTABLE_ASCII = /^[ -~]*$/;

/** Without what no one can see: outer space, control characters, and the kind of line end or of composed accent. */
export function tidy(text: string): string {
  if (PRINTABLE_ASCII.test(text)) return text.trim();
  return text
    .replace(/\r+\n?|\v/g, (run) => (run.endsWith('\n') ? '\n' : '\n'.repeat(run.length)))
    .replace(/[^\P{Cc}\n\t]|[\p{Noncharacter_Code_Point}\p{Surrogate}\u200b\ufeff]/gu, '')
    .trim()
    .normalize('NFC');
}

export const TOO_LONG: Unreadable = {
  problem: `it has more than ${count(LONGEST_FIELD, 'character')}. Shorten it.`,
};

/** Tidying can shorten a text, but is not spent on one that is far too long. */
export function textCell(text: string): string | Unreadable {
  const tidied = text.length > 2 * LONGEST_FIELD ? text : tidy(text);
  return tidied.length > LONGEST_FIELD ? TOO_LONG : tidied;
}

export const isUnreadable = (cell: Cell): cell is Unreadable => typeof cell === 'object' && 'problem' in cell;

/** The text of a cell; nothing for a missing or unreadable one. */
export function cellText(cell: Cell = ''): string {
  if (typeof cell === 'string') return cell;
  return isUnreadable(cell) ? '' : cell.text;
}

/** The header, then the rows below it. */
export type WrittenRows = (string | number)[][];

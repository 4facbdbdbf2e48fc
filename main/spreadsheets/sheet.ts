/** A cell that cannot be read as the user saw it. `problem` says why, and what to do. */
export interface Unreadable {
  problem: string;
}

export type Cell = string | Unreadable;

export interface Sheet {
  /** Empty for a CSV file. */
  name: string;
  /** From row 1 and column A. Rows and cells may be missing. */
  rows: Cell[][];
  /** Its cells were told apart by a separator, so one too many in a row puts the rest in doubt. */
  isDelimited: boolean;
}

/** 0 is A, and 26 is AA. */
export function columnLetters(index: number): string {
  return (
    (index < 26 ? '' : columnLetters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26))
  );
}

/** Without what no one can see: outer space, control characters, and the kind of line end or of composed accent. */
export function tidy(text: string): string {
  return text
    .replace(/\r*\n|[\r\v]/g, '\n')
    .replace(/[^\P{Cc}\n\t]|[\p{Noncharacter_Code_Point}\p{Surrogate}\u200b\ufeff]/gu, '')
    .trim()
    .normalize('NFC');
}

/** The text of a cell; nothing for a missing or unreadable one. */
export const textOf = (cell: Cell | undefined): string => (typeof cell === 'string' ? tidy(cell) : '');

// From a file to a table: a header, and the rows below it.
import { readFile } from 'node:fs/promises';
import { hasSignature } from '../../shared/base/bytes.ts';
import { PacvaultError } from '../../shared/model/errors.ts';
import { statFile } from '../fs/read-file.ts';
import { startActivity } from '../user/activity.ts';
import type { Mapping } from './columns.ts';
import { decodeText } from './files/decode-text.ts';
import { requireWithin } from './files/limits.ts';
import { isUnreadable, type Row, type Sheet, cellText } from './files/sheet.ts';
import { findHeader } from './headers.ts';

const ZIP_SIGNATURE = 'PK\x03\x04';
/** Old workbooks, and new ones with a password. */
const COMPOUND_FILE_SIGNATURE = '\xd0\xcf\x11\xe0';
const RULE = /^[-=_*`—–\s]*$/;

export interface ReadChoices {
  sheet?: string;
  /** For a CSV file that does not mark its own. */
  charset?: string;
  mapping?: Mapping;
}

export interface Table {
  sheet: string;
  sheets: string[];
  headerRow: number;
  headers: string[];
  rows: Row[];
  /** Remarks on the file as a whole. */
  notes: string[];
}

const headerOf = (rows: Row[], { mapping = [] }: ReadChoices): ReturnType<typeof findHeader> =>
  findHeader(
    rows,
    mapping.flatMap(([column]) => (typeof column === 'string' ? [column] : [])),
  );

async function readSheets(file: string, choices: ReadChoices, notes: string[]): Promise<Sheet[]> {
  requireWithin('fileBytes', (await statFile(file)).size);
  const bytes = await readFile(file).catch((error: Error) =>
    Promise.reject(Object.assign(error, { path: file })),
  );
  if (hasSignature(bytes, 0, ZIP_SIGNATURE)) return (await import('./files/read-xlsx.ts')).readXlsx(bytes);
  if (hasSignature(bytes, 0, COMPOUND_FILE_SIGNATURE))
    throw new PacvaultError(
      'input',
      'It is an old Excel workbook, or has a password. Save it as XLSX without one, or as CSV.',
    );
  if (bytes.subarray(0, 4096).includes(Buffer.alloc(4)))
    throw new PacvaultError('input', 'It is not a spreadsheet. Choose a CSV or XLSX file.');
  const { readCsv } = await import('./files/read-csv.ts');
  const text = decodeText(bytes, choices.charset, (note) => notes.push(note));
  return [readCsv(text, (rows) => headerOf(rows, choices).score)];
}

/** The sheet asked for, or else the one with the most known headers. */
function chooseSheet(sheets: Sheet[], choices: ReadChoices, notes: string[]): Sheet {
  const { sheet: wanted } = choices;
  if (wanted) {
    const found = sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
    if (found) return found;
    const names = sheets.map(({ name }) => name).join(', ');
    throw new PacvaultError('usage', `It has no sheet "${wanted}"${names && `, only ${names}`}.`);
  }
  const scores = sheets.map(({ rows }) => headerOf(rows, choices).score);
  const best = sheets[scores.indexOf(Math.max(...scores))];
  const others = sheets
    .filter((sheet, at) => sheet !== best && scores[at] >= 1)
    .map(({ name }) => `"${name}"`);
  if (others.length > 0) notes.push(`Only the sheet "${best.name}" was read, not ${others.join(' or ')}.`);
  return best;
}

/** Not a rule of dashes, a # comment, or the header again at the top of another page. */
function isContent({ cells }: Row, header: Row): boolean {
  if (cells.values().some(isUnreadable)) return true;
  if (cells.values().every((cell) => RULE.test(cellText(cell)))) return false;
  if (cells.size === 1 && cellText(cells.get(0)).startsWith('#')) return false;
  return !header.cells.entries().every(([at, cell]) => cellText(cell) === cellText(cells.get(at)));
}

function widthOf(rows: Row[]): number {
  let width = 0;
  for (const { cells } of rows) for (const at of cells.keys()) width = Math.max(width, at + 1);
  return width;
}

async function read(file: string, choices: ReadChoices): Promise<Table> {
  const notes: string[] = [];
  const sheets = await readSheets(file, choices, notes);
  const { name, rows } = chooseSheet(sheets, choices, notes);
  const { header, score } = headerOf(rows, choices);
  if (!header || score === 0) throw new PacvaultError('input', 'It is empty.');
  return {
    sheet: name,
    sheets: sheets.map((sheet) => sheet.name),
    headerRow: header.number,
    // In a CSV file, a cell beyond the header puts the rest of its row in doubt. In a workbook it is only a column without a name.
    headers: Array.from({ length: header.width ?? widthOf(rows) }, (_, at) => cellText(header.cells.get(at))),
    rows: rows.filter((row) => row.number > header.number && isContent(row, header)),
    notes,
  };
}

export async function readTable(file: string, choices: ReadChoices = {}): Promise<Table> {
  using _activity = startActivity('Reading the spreadsheet');
  try {
    return await read(file, choices);
  } catch (error) {
    if (!(error instanceof PacvaultError)) throw error;
    throw new PacvaultError(error.kind, `Cannot read ${file}. ${error.message}`, { cause: error });
  }
}

// The cells of one sheet of a workbook (ECMA-376, 18.3.1).
import { unguardFormula } from './formula-guard.ts';
import { requireWithin, type Totals } from './limits.ts';
import { asShown, toSerial } from './number-format.ts';
import { type Cell, EXCEL_COLUMNS, EXCEL_ROWS, type Row, textCell, cellText } from './sheet.ts';
import { type Attributes, walkXml } from './workbook-xml.ts';
import { unescapeXlsx } from './xlsx-escapes.ts';

export interface Workbook {
  strings: string[];
  /** The format code of each style. */
  formats: (string | undefined)[];
  is1904: boolean;
  /** Of the cells as read. A shared string or a merged cell counts each time that it is seen. */
  totals: Totals;
}

interface StoredCell {
  attributes: Attributes;
  value: string;
  hasFormula: boolean;
  isInline: boolean;
}

/** Plain text or a formatted run, and not a reading that Japanese Excel adds. */
const isText = (name: string, parent: string | undefined): boolean => name === 't' && parent !== 'rPh';

function joinRuns(text: string, run: string): string {
  requireWithin('cellBytes', text.length + run.length);
  return text + run;
}

export function readSharedStrings(xml: Buffer | undefined): string[] {
  const strings: string[] = [];
  let item = '';
  walkXml(xml, {
    close(name, text, parent) {
      if (isText(name, parent)) item = joinRuns(item, text);
      if (name !== 'si') return;
      requireWithin('cells', strings.push(unescapeXlsx(item)));
      item = '';
    },
  });
  return strings;
}

/** A CSV file that is saved as a workbook keeps its guards. Our own workbooks have none, and are formatted as text. */
function stringCell(text: string, format: string | undefined): Cell {
  const unguarded = unguardFormula(text);
  if (format !== '@' || unguarded === text) return textCell(unguarded);
  const cell = textCell(text);
  return typeof cell === 'string' ? { text: cell, type: 'literal' } : cell;
}

function numberCell(value: number, format: string | undefined, is1904: boolean): Cell {
  const shown = asShown(value, format, is1904);
  const cell = typeof shown === 'string' ? textCell(shown) : shown;
  return cell && typeof cell === 'string' ? { text: cell, type: 'number' } : cell;
}

function readCell({ attributes, value, hasFormula, isInline }: StoredCell, workbook: Workbook): Cell {
  const { strings, formats, is1904, totals } = workbook;
  const style = Number(attributes.s ?? 0);
  const format = style < formats.length ? formats[style] : 'General';
  const string = (text: string): Cell => {
    totals.add('characters', text.length);
    return stringCell(text, format);
  };
  if (isInline || attributes.t === 'str') return string(unescapeXlsx(value));
  if (!value)
    return hasFormula
      ? { problem: 'its formula has no saved result. Open the workbook and save it again.' }
      : '';
  switch (attributes.t) {
    case 's':
      return Number(value) in strings
        ? string(strings[Number(value)])
        : { problem: 'its text is missing from the workbook. Type it again.' };
    case 'b':
      return value === '1' ? 'TRUE' : 'FALSE';
    case 'e':
      return { problem: `it shows the error ${value.slice(0, 20)}. Correct the cell or clear it.` };
    case 'd':
      return format === 'General' ? string(value) : numberCell(toSerial(value), format, false);
    default:
      return numberCell(Number(value), format, is1904);
  }
}

/** `C5` is row 5 and column 2. */
function placeOf(reference: string): [row: number, column: number] {
  let [letters, column] = [0, -1];
  while (reference[letters] >= 'A') column = (column + 1) * 26 + parseInt(reference[letters++], 36) - 10;
  const row = Number(reference.slice(letters));
  if (!(Number.isInteger(row) && row > 0 && row <= EXCEL_ROWS && column >= 0))
    throw new RangeError(reference);
  return [row, column];
}

/** A cell merged down several rows is seen in each of them. */
function fillMerged(range: string, rows: Map<number, Row>, totals: Totals): void {
  const corners = range.split(':').map(placeOf);
  const [[top, left], [bottom]] = [corners[0], corners[corners.length - 1]];
  const cell = rows.get(top)?.cells.get(left);
  totals.add('cells', Math.max(0, bottom - top));
  for (let number = top + 1; number <= bottom; number++) {
    const cells = rows.get(number)?.cells;
    if (cell === undefined) cells?.delete(left);
    else if (cells?.set(left, cell)) totals.add('characters', cellText(cell).length);
  }
}

export function readWorksheet(xml: Buffer, workbook: Workbook): Row[] {
  const { totals } = workbook;
  const rows = new Map<number, Row>();
  // A row or cell that does not give its place follows the one before.
  let [number, column] = [0, -1];
  let stored: StoredCell | null = null;

  function put(cell: Cell): void {
    if (cell === '') return;
    if (column >= EXCEL_COLUMNS) throw new RangeError(`Row ${number} is too wide`);
    totals.add('cells');
    if (!rows.has(number)) {
      totals.add('rows');
      rows.set(number, { number, cells: new Map() });
    }
    rows.get(number)?.cells.set(column, cell);
  }

  walkXml(xml, {
    open(name, attributes, parent) {
      if (name === 'row') [number, column] = [attributes.r ? placeOf(`A${attributes.r}`)[0] : number + 1, -1];
      else if (name === 'mergeCell') fillMerged(attributes.ref ?? '', rows, totals);
      else if (name === 'c' && parent === 'row') {
        column = attributes.r ? placeOf(attributes.r)[1] : column + 1;
        stored = { attributes, value: '', hasFormula: false, isInline: false };
      } else if (stored && name === 'is') Object.assign(stored, { value: '', isInline: true });
    },
    close(name, text, parent) {
      if (!stored) return;
      if (name === 'f') stored.hasFormula = true;
      else if (stored.isInline ? isText(name, parent) : name === 'v')
        stored.value = joinRuns(stored.value, text);
      else if (name === 'c') {
        put(readCell(stored, workbook));
        stored = null;
      }
    },
  });
  return [...rows.values()].filter(({ cells }) => cells.size > 0).sort((a, b) => a.number - b.number);
}

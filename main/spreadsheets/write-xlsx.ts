import writeXlsxFile from 'write-excel-file/node';
import { escapeXlsx } from './xlsx-escapes.ts';

const [NARROWEST, WIDEST] = [12, 50];

/** Every cell is formatted as text, the empty ones too, so that `1994.010` typed into one stays as typed. */
export function toXlsx(rows: string[][]): Promise<Buffer> {
  const cells = rows.map((row, index) =>
    row.map((text) => ({
      type: String,
      value: escapeXlsx(text),
      format: '@',
      ...(index === 0 && { fontWeight: 'bold' as const }),
    })),
  );
  const columns = rows[0].map((_, at) => ({
    width: Math.min(
      WIDEST,
      rows.reduce((width, row) => Math.max(width, row[at].length + 2), NARROWEST),
    ),
  }));
  return writeXlsxFile(cells, { sheet: 'Pictures', columns, stickyRowsCount: 1 }).toBuffer();
}

import type { Database } from 'better-sqlite3';
import { mkdir } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import type { Picture, Scope } from '../../shared/catalog.ts';
import { PacvaultError } from '../../shared/errors.ts';
import { listDiscs } from '../catalog/discs.ts';
import { picturesIn } from '../catalog/pictures.ts';
import { writeWhole } from '../delivery/write-whole.ts';
import { descriptionCsv, descriptionRows } from './write.ts';

/** Writes CSV or XLSX, as the file's name says. Returns the pictures that it lists. */
export async function exportSpreadsheet(
  db: Database,
  scope: Scope,
  file: string,
  options: { replace: boolean },
): Promise<Picture[]> {
  const extension = extname(file).toLowerCase();
  if (extension !== '.csv' && extension !== '.xlsx')
    throw new PacvaultError(
      'usage',
      `Cannot tell what to write to ${file}. End its name with .xlsx or .csv.`,
    );
  const [pictures, discs] = [picturesIn(db, scope), listDiscs(db)];
  const bytes =
    extension === '.csv'
      ? descriptionCsv(pictures, discs)
      : await (await import('./write-xlsx.ts')).toXlsx(descriptionRows(pictures, discs));
  await mkdir(dirname(file), { recursive: true });
  await writeWhole(file, bytes, options);
  return pictures;
}

import type { Database } from 'better-sqlite3';
import { basename } from 'node:path';
import { PacvaultError } from '../../shared/model/errors.ts';
import { transact } from '../catalog/collection.ts';
import { backUp } from '../catalog/database/backups.ts';
import { commitEdit } from '../catalog/edits.ts';
import { sha256 } from '../fs/checksum.ts';
import { cellText } from './files/sheet.ts';
import { type Plan, type PlanChoices, planImport } from './plan.ts';
import { type ReadChoices, readTable, type Table } from './read.ts';

export interface ImportChoices extends ReadChoices, PlanChoices {
  dryRun: boolean;
  /** The fingerprint of a preview. Nothing is imported unless the changes are still exactly those. */
  expected?: string;
}

export interface ImportReport extends Pick<Table, 'sheet' | 'sheets'>, Omit<Plan, 'changes'> {
  /** For each column, its first value. */
  examples: string[];
  fingerprint: string;
}

function examplesOf({ headers, rows }: Table): string[] {
  const examples = headers.map(() => '');
  for (const { cells } of rows)
    for (const [at, cell] of cells) if (examples[at] === '') examples[at] = cellText(cell);
  return examples;
}

/** Makes the changes of every sound row as one edit, in one transaction. */
export async function importSpreadsheet(
  db: Database,
  file: string,
  choices: ImportChoices,
): Promise<ImportReport> {
  const table = await readTable(file, choices);
  const { sheet, sheets } = table;
  const examples = examplesOf(table);
  const run = (): ImportReport => {
    const { changes, ...plan } = planImport(db, table, choices);
    const fingerprint = sha256(JSON.stringify(changes));
    if (choices.expected && choices.expected !== fingerprint)
      throw new PacvaultError(
        'input',
        `${file} or the collection has changed since the preview, so nothing was imported. Look at the changes again.`,
      );
    if (!choices.dryRun) commitEdit(db, `Import ${basename(file)}`, changes);
    return { ...plan, sheet, sheets, notes: [...table.notes, ...plan.notes], examples, fingerprint };
  };
  if (choices.dryRun) return db.transaction(run).deferred();
  const report = transact(db, run);
  const unsaved = report.rows.some(({ status }) => status === 'ok') && backUp(db);
  return unsaved ? { ...report, notes: [...report.notes, unsaved] } : report;
}

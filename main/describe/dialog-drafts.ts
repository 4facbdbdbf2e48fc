// Text typed in a dialog and not yet used, such as a note without its verdict. It is kept beside the other drafts.
import { readdir, readFile } from 'node:fs/promises';
import { dirname, join, parse } from 'node:path';
import { makeFolder } from '../fs/folders.ts';
import { removeFile } from '../fs/move.ts';
import { writeAtomically } from '../fs/write-atomically.ts';
import { DRAFTS_FOLDER } from './drafts.ts';

/** Each is a file's name too. */
export const DIALOG_DRAFT_NAME = /^[a-z\d-]{1,80}$/;

/** An empty text removes the draft. */
export async function storeDialogDraft(folder: string, name: string, text: string): Promise<void> {
  const file = join(folder, DRAFTS_FOLDER, `${name}.txt`);
  if (text === '') return removeFile(file);
  await makeFolder(dirname(file));
  await writeAtomically(file, Buffer.from(text), { replace: true });
}

/** The texts by their names. */
export async function listDialogDrafts(folder: string): Promise<Record<string, string>> {
  const texts: Record<string, string> = {};
  for (const file of await readdir(join(folder, DRAFTS_FOLDER)).catch(() => [])) {
    const { name, ext } = parse(file);
    if (ext !== '.txt' || !DIALOG_DRAFT_NAME.test(name)) continue;
    // Another window may have used it meanwhile.
    texts[name] = await readFile(join(folder, DRAFTS_FOLDER, file), 'utf8').catch(() => '');
  }
  return texts;
}

// Unsaved text, a file for each. It is not in the catalogue, which may be why the text could not be saved, nor in
// the page's own storage: in a browser the page's origin changes at each launch.
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Draft } from '../../shared/model/text-fields.ts';
import type { Collection } from '../catalog/collection.ts';
import { storedTexts } from '../catalog/describing/precondition.ts';
import { makeFolder } from '../fs/folders.ts';
import { removeFile } from '../fs/move.ts';
import { writeAtomically } from '../fs/write-atomically.ts';
import { log } from '../user/log.ts';

export const DRAFTS_FOLDER = 'drafts';

const fileOf = (folder: string, id: string): string => join(folder, DRAFTS_FOLDER, `${id}.json`);

export async function storeDraft(folder: string, draft: Draft): Promise<void> {
  await makeFolder(join(folder, DRAFTS_FOLDER));
  await writeAtomically(fileOf(folder, draft.id), Buffer.from(JSON.stringify(draft)), { replace: true });
}

export const removeDraft = (folder: string, id: string): Promise<void> => removeFile(fileOf(folder, id));

/** A draft whose text did reach the catalogue, as its window closed, is cleared away. */
export async function listDrafts(
  { folder, db }: Collection,
  parse: (json: unknown) => Draft,
): Promise<Draft[]> {
  const names = await readdir(join(folder, DRAFTS_FOLDER)).catch(() => []);
  const drafts: Draft[] = [];
  for (const name of names.filter((each) => each.endsWith('.json'))) {
    try {
      const draft = parse(JSON.parse(await readFile(join(folder, DRAFTS_FOLDER, name), 'utf8')));
      const stored = storedTexts(db, draft.target);
      if (stored.length === 1 && stored[0] === draft.text) await removeDraft(folder, draft.id);
      else drafts.push(draft);
    } catch (error) {
      log(`Reading the draft ${name}`, error);
    }
  }
  return drafts;
}

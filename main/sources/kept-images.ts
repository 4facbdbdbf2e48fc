import { join } from 'node:path';
import type { Collection } from '../catalog/collection.ts';
import { keptFiles } from '../catalog/disc-files.ts';

/** The absolute paths of a disc's kept images, with their CUE sheets. Each dump has a folder of its own. */
export function keptImageFiles({ db, folder }: Collection, discId: number): string[] {
  return keptFiles(db, discId)
    .filter(({ role }) => role === 'image')
    .map(({ path }) => join(folder, path));
}

// The cache is disposable: whatever is missing is made again from the original.
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { type Adjustments, NO_ADJUSTMENTS } from '../../shared/adjustments.ts';
import type { Bytes } from '../../shared/bytes.ts';
import type { Picture } from '../../shared/catalog.ts';
import { makeThumbnail } from '../../shared/pipeline/thumbnail.ts';
import { DEFAULT_OUTPUT, recipeName } from '../../shared/recipe.ts';
import { sha256 } from '../checksum.ts';
import { readOriginal } from '../sources/originals.ts';
import type { Collection } from './collection.ts';

let written = 0;

function pathOf({ folder }: Collection, checksum: string, adjustments: Adjustments): string {
  const look = sha256(recipeName({ ...DEFAULT_OUTPUT, encoding: 'srgb' }, 'base/4', adjustments)).slice(0, 8);
  return join(folder, 'cache', 'thumbnails', checksum.slice(0, 2), `${checksum}-${look}.jpg`);
}

export async function storeThumbnail(
  collection: Collection,
  checksum: string,
  jpeg: Bytes,
  adjustments = NO_ADJUSTMENTS,
): Promise<void> {
  const path = pathOf(collection, checksum, adjustments);
  const partial = `${path}.${process.pid}-${written++}.partial`;
  await mkdir(dirname(path), { recursive: true });
  await writeFile(partial, jpeg);
  await rename(partial, path);
}

/** With the picture's adjustments, unless its original is offline and only the plain one is at hand. */
export async function thumbnailOf(collection: Collection, picture: Picture): Promise<Bytes> {
  const cached = (adjustments: Adjustments): Promise<Bytes | null> =>
    readFile(pathOf(collection, picture.sha256, adjustments)).then(
      (jpeg) => (jpeg.length > 0 ? jpeg : null),
      () => null,
    );
  try {
    const found = await cached(picture.adjustments);
    if (found) return found;
    const jpeg = await makeThumbnail(await readOriginal(collection, picture), picture.adjustments);
    // A cache that cannot be written only costs time.
    await storeThumbnail(collection, picture.sha256, jpeg, picture.adjustments).catch(() => undefined);
    return jpeg;
  } catch (error) {
    return (await cached(NO_ADJUSTMENTS)) ?? Promise.reject(error);
  }
}

// The cache is disposable: whatever is missing is made again from the original.
import { readFileSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Bytes } from '../../shared/base/bytes.ts';
import { openInputProfile } from '../../shared/colour/rendering/input-profiles.ts';
import { type Adjustments, NO_ADJUSTMENTS } from '../../shared/model/adjustments.ts';
import type { Picture } from '../../shared/model/picture.ts';
import { DEFAULT_OUTPUT } from '../../shared/model/recipe.ts';
import { recipeName } from '../../shared/pipeline/recipes/output-spec.ts';
import type { Collection } from '../catalog/collection.ts';
import { readInputProfile } from '../catalog/colour/input-profiles.ts';
import { sha256 } from '../fs/checksum.ts';
import { removeFile } from '../fs/move.ts';
import { writeCacheFile } from '../fs/write-atomically.ts';
import { readOriginal } from '../originals/read-original.ts';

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
  await writeCacheFile(pathOf(collection, checksum, adjustments), jpeg);
}

/** Each adjustment makes another thumbnail. The plain one stays, to stand in while the original is offline. */
async function removeOutdated(
  collection: Collection,
  { sha256: checksum, adjustments }: Picture,
): Promise<void> {
  const kept = [NO_ADJUSTMENTS, adjustments].map((each) => pathOf(collection, checksum, each));
  const folder = dirname(kept[0]);
  for (const name of await readdir(folder))
    if (name.startsWith(checksum) && name.endsWith('.jpg') && !kept.includes(join(folder, name)))
      await removeFile(join(folder, name));
}

export interface Thumbnail {
  jpeg: Bytes;
  /** It lacks the picture's adjustments, because the original is not at hand. */
  isStandIn: boolean;
}

/** Read at once, since for so small a file the thread pool costs ten times the reading. */
function readCached(path: string): Bytes | null {
  try {
    const jpeg = readFileSync(path);
    return jpeg.length > 0 ? jpeg : null;
  } catch {
    return null;
  }
}

export async function thumbnailOf(collection: Collection, picture: Picture): Promise<Thumbnail> {
  const cached = (adjustments: Adjustments): Bytes | null =>
    readCached(pathOf(collection, picture.sha256, adjustments));
  const found = cached(picture.adjustments);
  if (found) return { jpeg: found, isStandIn: false };
  try {
    await openInputProfile(picture.adjustments.inputProfile, (profile) =>
      readInputProfile(collection.db, profile),
    );
    const { makeThumbnail } = await import('../../shared/pipeline/thumbnail.ts');
    const jpeg = await makeThumbnail(await readOriginal(collection, picture), picture.adjustments);
    // A cache that cannot be written only costs time.
    await storeThumbnail(collection, picture.sha256, jpeg, picture.adjustments)
      .then(() => removeOutdated(collection, picture))
      .catch(() => undefined);
    return { jpeg, isStandIn: false };
  } catch (error) {
    const plain = cached(NO_ADJUSTMENTS);
    if (!plain) throw error;
    return { jpeg: plain, isStandIn: true };
  }
}

import { resolve } from 'node:path';
import type { Picture } from '../../shared/catalog.ts';
import { PacvaultError } from '../../shared/errors.ts';
import type { PictureSource } from '../../shared/photocd/source.ts';
import type { Collection } from '../catalog/collection.ts';
import { originalPath } from '../catalog/intake.ts';
import { sha256 } from '../checksum.ts';
import { readSource } from './scan.ts';

/** The bytes of a catalogued picture. Throws unless they are the ones that were imported. */
export async function readOriginal(collection: Collection, picture: Picture): Promise<PictureSource> {
  const path = resolve(collection.folder, originalPath(collection.db, picture.id));
  const source = await readSource(path);
  if (sha256(source.imagePac) !== picture.sha256)
    throw new PacvaultError('storage', `The original ${path} has changed since it was imported.`);
  return source;
}

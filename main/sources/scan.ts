import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { explain } from '../../shared/errors.ts';
import { isImagePac } from '../../shared/photocd/header.ts';
import { SECTOR } from '../../shared/photocd/layout.ts';
import type { PictureSource } from '../../shared/photocd/source.ts';
import type { Note } from '../jobs/job.ts';
import { readStart } from '../read-start.ts';
import type { FoundDisc, FoundPicture } from './found.ts';

/** Reads a picture again from the `source` that a scan gave it. */
export async function readSource(source: string): Promise<PictureSource> {
  return { imagePac: await readFile(source), extension: null, faults: [] };
}

const pictureAt = (source: string): FoundPicture => ({
  source,
  file: basename(source),
  read: () => readSource(source),
});

function discAt(folder: string, pictures: FoundPicture[], problems: string[] = []): FoundDisc {
  const root = folder.replace(/[\\/]photo_cd[\\/]images$/i, '');
  return {
    source: root,
    name: basename(root) || root,
    info: null,
    pictures,
    companions: [],
    imageFiles: [],
    problems,
  };
}

async function scanFolder(folder: string, note: Note, seen: Set<string>): Promise<FoundDisc[]> {
  const real = await realpath(folder);
  if (seen.has(real)) return [];
  seen.add(real);
  const pictures: FoundPicture[] = [];
  const deeper: FoundDisc[] = [];
  for (const name of (await readdir(folder)).sort()) {
    const path = join(folder, name);
    const entry = await stat(path).catch(() => null);
    if (entry?.isDirectory()) deeper.push(...(await scanFolder(path, note, seen)));
    else if (
      /^img\d{4}\.pcd(;1)?$/i.test(name) ||
      (entry?.isFile() && isImagePac(await readStart(path, 2 * SECTOR)))
    )
      pictures.push(pictureAt(path));
    else if (/\.pcd$/i.test(name)) note(`${path} is not a Photo CD picture, and was passed over.`);
  }
  return pictures.length > 0 ? [discAt(folder, pictures), ...deeper] : deeper;
}

/** Finds the pictures in files and folders, in the order given. An input that cannot be read is a disc with a problem. */
export async function scanInputs(inputs: string[], note: Note): Promise<FoundDisc[]> {
  const discs: FoundDisc[] = [];
  for (const path of inputs.map((input) => resolve(input))) {
    try {
      if ((await stat(path)).isDirectory()) discs.push(...(await scanFolder(path, note, new Set())));
      else discs.push(discAt(dirname(path), [pictureAt(path)]));
    } catch (error) {
      discs.push(discAt(path, [], [explain(error)]));
    }
  }
  return discs;
}

import { mkdir, readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { PacvaultError } from '../../shared/errors.ts';
import { sampleDiscFiles } from '../../shared/sample/disc.ts';
import { writeWhole } from '../delivery/write-whole.ts';

/** Writes the synthetic disc into `folder`, and returns the files' paths. It overwrites nothing. */
export async function writeSampleDisc(folder: string): Promise<string[]> {
  const paths: string[] = [];
  for (const { name, bytes } of sampleDiscFiles()) {
    const path = join(folder, name);
    await mkdir(dirname(path), { recursive: true });
    const existing = await readFile(path).catch(() => null);
    if (!existing) await writeWhole(path, bytes, { replace: false });
    else if (!existing.equals(bytes))
      throw new PacvaultError(
        'storage',
        `${path} is already there and is not the sample. Choose an empty folder.`,
      );
    paths.push(path);
  }
  return paths;
}

import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { PacvaultError } from '../../shared/errors.ts';

export interface FolderListing {
  path: string;
  parent: string | null;
  entries: { name: string; path: string; isFolder: boolean }[];
}

/** For the page's own dialog. A path that is no folder gives the nearest one above it. */
export async function listFolder(wanted = homedir()): Promise<FolderListing> {
  const isFolder = async (path: string): Promise<boolean> =>
    (await stat(path).catch(() => null))?.isDirectory() ?? false;
  let path = resolve(wanted);
  while (!(await isFolder(path)) && dirname(path) !== path) path = dirname(path);
  const names = (await readdir(path)).filter((name) => !name.startsWith('.'));
  const entries = await Promise.all(
    names.map(async (name) => ({ name, path: join(path, name), isFolder: await isFolder(join(path, name)) })),
  );
  entries.sort(
    (a, b) =>
      Number(b.isFolder) - Number(a.isFolder) || a.name.localeCompare(b.name, 'en', { numeric: true }),
  );
  return { path, parent: dirname(path) === path ? null : dirname(path), entries };
}

/** What a file manager can show of `path`: itself, or the disc image that it lies in. */
export async function showablePath(path: string): Promise<string> {
  for (let at = path; ; at = dirname(at)) {
    const found = await stat(at).catch(() => null);
    if (found && (at === path || found.isFile())) return at;
    if (found || dirname(at) === at)
      throw new PacvaultError('not-found', `There is nothing at ${path} just now.`);
  }
}

// A delivery's tag files: its report, its checksum lists and a bag's records. One is only ever removed
// while its checksum shows that this delivery wrote it.
import { readdir } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { BAG_DECLARATION } from '../../bagit/manifest.ts';
import {
  deleteTagFileRecords,
  type FileRecord,
  recordTagFile,
  type TagFileRecord,
  tagFilesOf,
} from '../../catalog/deliveries/delivery-files.ts';
import { measureFile } from '../../fs/checksum.ts';
import { firstUnused, numberedNames } from '../../fs/names.ts';
import type { Note } from '../../jobs/job.ts';
import type { Run } from './run.ts';

const CHUNK_CHARACTERS = 1 << 16;

/** A text that may be longer than any string can be. */
export type TextParts = Iterable<string> | AsyncIterable<string>;

async function* chunksOf(parts: TextParts): AsyncGenerator<Uint8Array> {
  let text = '';
  for await (const part of parts) {
    if ((text += part).length < CHUNK_CHARACTERS) continue;
    yield Buffer.from(text);
    text = '';
  }
  yield Buffer.from(text);
}

export async function isOwnTagFile(
  folder: string,
  name: string,
  tagFiles: TagFileRecord[],
): Promise<boolean> {
  const found = await measureFile(join(folder, name));
  return tagFiles.some((tagFile) => tagFile.name === name && tagFile.sha256 === found?.sha256);
}

/** They describe the folder as it was, so they go before any file changes, and the declaration goes first. */
export async function removeTagFiles(run: Run, note: Note): Promise<void> {
  const { collection, id, destination, options, setAside } = run;
  const tagFiles = tagFilesOf(collection.db, id).toSorted(
    (a, b) => Number(b.name === BAG_DECLARATION) - Number(a.name === BAG_DECLARATION),
  );
  for (const { name, sha256 } of tagFiles) {
    const state = await destination.stateOf({ path: name, sha256 });
    if (state === 'intact') await destination.remove(name);
    else if (state === 'changed' && options.bag) note(await setAside.moveChanged(name));
  }
  deleteTagFileRecords(collection.db, id);
}

/** Fails if the name is taken, unless `replace` is set. */
export async function writeTagFile(
  run: Run,
  name: string,
  parts: TextParts,
  { replace = false } = {},
): Promise<FileRecord> {
  run.stages.begin(`writing ${name}`);
  const measured = await run.destination.write(name, chunksOf(parts), {
    replace,
    check: (_partial, { sha256 }) => recordTagFile(run.collection.db, run.id, { name, sha256 }),
  });
  return { path: name, ...measured };
}

/** Takes a numbered name if somebody else's file has this one. */
export async function addTagFile(run: Run, wanted: string, parts: TextParts): Promise<FileRecord> {
  const { name, ext } = parse(wanted);
  return writeTagFile(run, firstUnused(numberedNames(name, ext), await readdir(run.destination.root)), parts);
}

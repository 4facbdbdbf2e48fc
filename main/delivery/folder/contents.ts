// What a delivery's folder holds, from this run and earlier ones.
import { lstat } from 'node:fs/promises';
import { setImmediate } from 'node:timers/promises';
import {
  type EmbeddableField,
  embeddedFields,
  onlyCustom,
  onlyFields,
  withDefaults,
} from '../../../shared/model/embedding.ts';
import type { Picture } from '../../../shared/model/picture.ts';
import {
  type DeliveredFile,
  type DeliveredOutput,
  deliveredPictureIds,
  type FileRecord,
  fileRecordsOf,
  filesOfPictures,
  filesWithoutPicture,
  isOutput,
} from '../../catalog/deliveries/delivery-files.ts';
import { picturesIn } from '../../catalog/pictures.ts';
import type { FileState } from './destination.ts';
import type { Run } from './run.ts';

/** Few enough to be gone before the garbage collector moves them to the old heap. */
const PICTURES_AT_ONCE = 40;
const FILES_PER_TURN = 100;

export interface Entry {
  picture: Picture;
  outputs: DeliveredOutput[];
  /** Of its original. */
  copies: DeliveredFile[];
}

export interface Contents {
  /** Those that are as they were written, by path. */
  files: FileRecord[];
  /** The paths of the other recorded files. */
  missing: string[];
  changed: string[];
  /** Those of `files` that belong to no picture of the collection. */
  others: DeliveredFile[];
  /** The pictures that have files here, in the order of the discs. They are read afresh, a few at a time. */
  entries(): Generator<Entry>;
}

/** The fields that some output of this run embeds. Its records hold no others. */
export const disclosedFields = ({ options }: Pick<Run, 'options'>): EmbeddableField[] => [
  ...new Set(options.outputs.flatMap(({ spec }) => embeddedFields(spec))),
];

/** The picture as the report and the bag's records may show it: with no field that this run, or its own files, leave out. */
export function disclosed(run: Run, { picture, outputs }: Pick<Entry, 'picture' | 'outputs'>): Picture {
  const fields = disclosedFields(run).filter(
    (field) =>
      outputs.length === 0 ||
      outputs.some(({ derivation }) => embeddedFields(derivation.spec).includes(field)),
  );
  const customFields = onlyCustom(picture.customFields, fields);
  const custom = Object.fromEntries(customFields.map(({ id, text }) => [id, text]));
  return { ...picture, ...onlyFields(withDefaults(picture, run.settings), fields), custom, customFields };
}

async function stateBySize({ destination }: Run, { path, bytes }: FileRecord): Promise<FileState> {
  const found = await lstat(destination.absolute(path)).catch(() => null);
  return !found ? 'missing' : found.size === bytes ? 'intact' : 'changed';
}

/** Without `hash`, a file of the right size is taken to be intact. */
export async function readContents(run: Run, { hash }: { hash: boolean }): Promise<Contents> {
  const {
    collection: { db },
    id,
    destination,
  } = run;
  const records = fileRecordsOf(db, id);
  const faults = new Map<string, FileState>();
  run.stages.begin('checking the files');
  for (const [index, file] of records.entries()) {
    run.stages.reach(index, records.length);
    // Small files are checked without waiting, so the window must be given its turn.
    if (index % FILES_PER_TURN === 0) await setImmediate();
    const state = await (hash ? destination.stateOf(file, { remember: false }) : stateBySize(run, file));
    if (state !== 'intact') faults.set(file.path, state);
  }
  await destination.requirePresent();

  function intact<File extends FileRecord>(files: File[]): File[] {
    const kept = files.filter(({ path }) => !faults.has(path));
    for (const file of kept) file.path = destination.storedName(file.path);
    return kept;
  }
  const pathsIn = (state: FileState): string[] =>
    [...faults.keys()].filter((path) => faults.get(path) === state).sort();
  const pictureIds = deliveredPictureIds(db, id);
  return {
    files: intact(records),
    missing: pathsIn('missing'),
    changed: pathsIn('changed'),
    others: intact(filesWithoutPicture(db, id)),
    *entries() {
      for (let at = 0; at < pictureIds.length; at += PICTURES_AT_ONCE) {
        run.stages.reach(at, pictureIds.length);
        const ids = pictureIds.slice(at, at + PICTURES_AT_ONCE);
        const byPicture = Map.groupBy(intact(filesOfPictures(db, id, ids)), (file) => file.pictureId);
        for (const picture of picturesIn(db, { ids })) {
          const own = byPicture.get(picture.id);
          if (own)
            yield { picture, outputs: own.filter(isOutput), copies: own.filter((file) => !isOutput(file)) };
        }
      }
    },
  };
}

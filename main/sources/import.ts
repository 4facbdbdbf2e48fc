import { realpath } from 'node:fs/promises';
import { join, resolve, sep } from 'node:path';
import type { ImportOptions } from '../../shared/custody.ts';
import { explain } from '../../shared/errors.ts';
import { count } from '../../shared/words.ts';
import { backUpAfterImport } from '../catalog/backups.ts';
import { type Collection, ORIGINALS_FOLDER } from '../catalog/collection.ts';
import { getPicture } from '../catalog/pictures.ts';
import { requireSoundPages } from '../catalog/soundness.ts';
import { refreshTextIndex } from '../catalog/text-index.ts';
import { Job, type Note } from '../jobs/job.ts';
import { type ArrivingDisc, arrivingDiscs } from './arriving-disc.ts';
import type { FoundDisc } from './found.ts';
import { Holdings } from './holding.ts';
import { importDiscFiles } from './import-disc-files.ts';
import { type ImportChange, type ImportOutcome, PictureImporter } from './import-picture.ts';
import { scanInputs } from './scan.ts';
import { NO_SCAN_FACTS } from './scan-facts.ts';
import { stepsFor } from './steps.ts';

export type { ImportOptions, ImportOutcome };

const BLANK = { ...NO_SCAN_FACTS, id: null, change: null };

const REMARKS: [ImportChange, string][] = [
  ['replaced', 'Replaced by a better copy'],
  ['extended', 'Given 64Base files'],
  ['restored', 'Restored'],
  ['relinked', 'Relinked'],
];

/** Scans the inputs, and leaves out the collection's own originals unless they are what was asked for. */
export async function scanAround(collection: Collection, inputs: string[], note: Note): Promise<FoundDisc[]> {
  const real = (path: string): Promise<string> => realpath(path).catch(() => resolve(path));
  const originals = join(await real(collection.folder), ORIGINALS_FOLDER, sep);
  const areOwn = (paths: string[]): Promise<boolean[]> =>
    Promise.all(paths.map(async (path) => join(await real(path), sep).startsWith(originals)));
  const discs = await scanInputs(inputs, note);
  if ((await areOwn(inputs)).includes(true)) return discs;
  const isOwn = await areOwn(discs.map(({ source }) => source));
  return discs.filter((_, index) => !isOwn[index]);
}

/** The disc's row. One whose pictures are all held elsewhere gets a row only if a serial number can find it again. */
async function homeOf(holdings: Holdings, disc: ArrivingDisc, pictureId: string): Promise<number> {
  const id = await disc.identify();
  if (id !== null) return id;
  return disc.found.info?.serial ? disc.add() : getPicture(holdings.collection.db, pictureId).discId;
}

/** Takes in what belongs to each disc that gave a picture. Returns an outcome for each where that failed. */
async function closeDiscs(
  holdings: Holdings,
  held: Map<ArrivingDisc, string>,
  options: ImportOptions,
): Promise<ImportOutcome[]> {
  const failures: ImportOutcome[] = [];
  for (const [disc, pictureId] of held) {
    const { source, companions, imageFiles, problems: faults } = disc.found;
    if (companions.length + imageFiles.length + faults.length === 0) continue;
    const problems = await homeOf(holdings, disc, pictureId)
      .then((discId) => importDiscFiles(holdings, discId, disc.found, options))
      .catch((error: unknown) => [explain(error)]);
    if (problems.length > 0) failures.push({ source, status: 'failed', problems, ...BLANK });
  }
  return failures;
}

function summarise(outcomes: ImportOutcome[], note: Note): void {
  const remark = (label: string, applies: (outcome: ImportOutcome) => boolean): void => {
    const pictures = outcomes.filter(applies).length;
    if (pictures > 0) note(`${label}: ${count(pictures, 'picture')}.`);
  };
  for (const [kind, label] of REMARKS) remark(label, ({ change }) => change === kind);
  remark(
    'Already held, but damaged or incomplete here',
    ({ status, problems }) => status === 'skipped' && problems.length > 0,
  );
}

export function importJob(
  collection: Collection,
  inputs: string[],
  { link = false, keepImage = false }: Partial<ImportOptions>,
): Job<ImportOutcome> {
  return new Job('import', 'Importing', async (note) => {
    requireSoundPages(collection.db);
    const found = await scanAround(collection, inputs, note);
    const discs = arrivingDiscs(collection, found);
    const holdings = new Holdings(collection);
    const importer = new PictureImporter(holdings, link);
    /** The id of one picture from each disc that gave any. */
    const held = new Map<ArrivingDisc, string>();
    return {
      steps: stepsFor<ImportOutcome>(found, BLANK, async (picture, { source }, outcome, work) => {
        const disc = discs.get(source) as ArrivingDisc;
        Object.assign(outcome, await importer.import(picture, disc, work));
        if (outcome.id) held.set(disc, outcome.id);
      }),
      async finish(outcomes, cancelled) {
        const failures = cancelled ? [] : await closeDiscs(holdings, held, { link, keepImage });
        for (const { source, problems } of failures) note(`${source}: ${problems.join(' ')}`);
        outcomes.push(...failures);
        summarise(outcomes, note);
        for (const disc of discs.values()) disc.withdrawIfEmpty();
        // Now, so that the first search need not wait for it.
        refreshTextIndex(collection.db);
        const unsaved = outcomes.some(({ change }) => change) && backUpAfterImport(collection.db);
        if (unsaved) note(unsaved);
      },
    };
  });
}

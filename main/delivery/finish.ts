import { count } from '../../shared/base/words.ts';
import { manifestLine } from '../bagit/manifest.ts';
import { transact } from '../catalog/collection.ts';
import { endRun, queueOf } from '../catalog/deliveries/deliveries.ts';
import { deleteFileRecordsAt } from '../catalog/deliveries/delivery-files.ts';
import { recordOmission } from '../catalog/deliveries/omissions.ts';
import { describeDoubtfulBorders, describeLosses } from '../convert/output-outcome.ts';
import type { Note } from '../jobs/job.ts';
import { sealBag } from './bag/bag.ts';
import { LAYOUTS } from './bag/layouts.ts';
import { findLooseFiles, findStrangers, NO_STRANGERS, type Strangers } from './bag/strangers.ts';
import { type Contents, readContents } from './folder/contents.ts';
import { isReservedFolder } from './folder/names.ts';
import type { Run } from './folder/run.ts';
import { addTagFile } from './folder/tag-files.ts';
import { type Tally, tallyContents } from './folder/tally.ts';
import { packBag } from './pack/pack.ts';
import { reportPage } from './report/report.ts';

const EXAMPLES = 3;
const NO_BAG = 'The folder is not yet a valid bag';

/** Null if there are no such paths. */
function about(paths: string[], sentence: (list: string) => string): string | null {
  const list = `${paths.slice(0, EXAMPLES).join(', ')}${paths.length > EXAMPLES ? ' and others' : ''}`;
  return paths.length > 0 ? sentence(list) : null;
}

const pathsOf = (files: { path: string }[]): string[] => files.map(({ path }) => path);

/** A damaged picture is no obstacle, since no rerun would mend it. */
function obstacleInQueue(waiting: number, failed: number): string | null {
  if (waiting > 0) return `${NO_BAG}.`;
  if (failed === 0) return null;
  return `${NO_BAG}, because ${count(failed, 'picture')} failed. Mend the cause, or reject what cannot be mended, and export again.`;
}

function obstacleInPayload(
  { options }: Run,
  { files, changed }: Contents,
  strangers: Strangers,
): string | null {
  const misplaced = pathsOf(files).filter((path) =>
    isReservedFolder(options, path.split('/').slice(1, -1)[0] ?? ''),
  );
  return (
    about(
      changed,
      (list) =>
        `${NO_BAG}, because these have changed since an earlier export: ${list}. Export their pictures again, or move those files out.`,
    ) ??
    about(
      strangers.unlistable,
      (list) => `${NO_BAG}, because these are links or devices: ${list}. Move them out, and export again.`,
    ) ??
    about(
      misplaced,
      (list) =>
        `${NO_BAG}, because the repository keeps the folder of these for itself: ${list}. Export their pictures again, or move those files out.`,
    ) ??
    (files.length === 0 ? 'No bag was made, because there is nothing to put in it.' : null)
  );
}

/** For the head of the report. They name only paths within the delivery. */
function noticesOn(
  { missing, changed, others }: Contents,
  tally: Tally,
  { listed }: Strangers,
): (string | null)[] {
  const removed = pathsOf(others.filter(({ pictureId }) => pictureId !== null));
  return [
    describeLosses(tally.losses),
    describeDoubtfulBorders(tally.doubtfulBorders),
    about(missing, (list) => `Gone since an earlier export to this folder: ${list}.`),
    about(changed, (list) => `Changed since an earlier export, and so not listed: ${list}.`),
    about(
      tally.stale,
      (list) => `Out of date, because their pictures have changed since they were exported: ${list}.`,
    ),
    tally.rejected.length > 0
      ? `The delivery keeps the files of ${count(tally.rejected.length, 'picture')} rejected since an earlier export.`
      : null,
    about(removed, (list) => `Kept, though their pictures have been removed from the collection: ${list}.`),
    about(
      pathsOf(listed),
      (list) => `The bag also holds and lists files that this delivery did not make: ${list}.`,
    ),
    about(
      pathsOf(listed).filter((path) => path.includes('%')),
      (list) =>
        `Some BagIt software, such as bagit-python, cannot find a file with % in its name. Rename these: ${list}.`,
    ),
  ];
}

/** A sealed bag does not list them, so neither does the catalogue. The report goes on saying so. */
function forgetMissing({ collection: { db }, id }: Run, { missing }: Contents): void {
  transact(db, () => {
    for (const { path, pictureId } of deleteFileRecordsAt(db, id, missing))
      if (pictureId)
        recordOmission(db, id, {
          pictureId,
          reason: 'failed',
          problems: [`${path} went missing after it was exported.`],
        });
  });
}

/** Writes the records of whatever the folder now holds, and seals a complete bag. Returns why it could not, or null. */
export async function finishDelivery(run: Run, note: Note): Promise<string | null> {
  const {
    collection: { db },
    id,
    options,
    destination,
  } = run;
  const statuses = Object.groupBy(
    queueOf(db, id).map(({ status }) => status),
    (status) => status,
  );
  const waiting = statuses.waiting?.length ?? 0;
  let obstacle = options.bag ? obstacleInQueue(waiting, statuses.failed?.length ?? 0) : null;
  const isDue = options.bag && !obstacle;
  await destination.endPayload();
  const contents = await readContents(run, { hash: isDue });
  const strangers = isDue ? await findStrangers(run, contents, note) : NO_STRANGERS;
  if (isDue) obstacle = obstacleInPayload(run, contents, strangers);
  const sealing = options.bag && !obstacle;
  if (sealing) forgetMissing(run, contents);

  run.stages.begin('adding up the results');
  const tally = await tallyContents(run, contents);
  const notices = [
    waiting > 0 ? `This delivery is unfinished, with ${count(waiting, 'picture')} to go.` : null,
    obstacle,
    ...noticesOn(contents, tally, sealing ? strangers : NO_STRANGERS),
  ].filter((notice) => notice !== null);
  const report = await addTagFile(run, 'report.html', reportPage(run, contents, tally, notices));
  const remarks = [
    about(
      tally.withNotes,
      (list) =>
        `Files of an earlier export still embed notes: ${list}. For a delivery without notes, export to an empty folder.`,
    ),
  ];
  if (sealing) {
    const bag = await sealBag(run, contents, {
      strangers: strangers.listed,
      report,
      pictures: tally.exported,
    });
    remarks.push(
      about(
        await findLooseFiles(run, bag),
        (list) => `These lie in the bag's folder but are no part of the bag, so move them out: ${list}.`,
      ),
      ...LAYOUTS[options.layout].advice(options, bag),
      `Sealed the bag ${destination.root}. Its report is ${report.path}.`,
      options.pack && `Packed and checked: ${await packBag(run, options.pack, bag)}`,
    );
  } else
    await addTagFile(
      run,
      'checksums.sha256',
      contents.files.values().map(({ sha256, path }) => manifestLine(sha256, path)),
    );
  endRun(db, id, {
    finishedAt: waiting > 0 ? null : new Date().toISOString(),
    stoppedBy: null,
    report: report.path,
  });
  for (const remark of [...notices, ...remarks]) if (remark) note(remark);
  return obstacle;
}

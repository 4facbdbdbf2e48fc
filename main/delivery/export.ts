import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { type DeliveryOptions, withImplied } from '../../shared/model/delivery.ts';
import { PacvaultError } from '../../shared/model/errors.ts';
import type { Picture } from '../../shared/model/picture.ts';
import type { Scope } from '../../shared/model/query.ts';
import { checkOutputs } from '../../shared/pipeline/recipes/recipes.ts';
import { type Collection, transact } from '../catalog/collection.ts';
import { backUp } from '../catalog/database/backups.ts';
import { beginRun, getDelivery, queueOf } from '../catalog/deliveries/deliveries.ts';
import { pathsOf } from '../catalog/deliveries/delivery-files.ts';
import { omissionsOf, recordOmission } from '../catalog/deliveries/omissions.ts';
import { picturesIn } from '../catalog/pictures.ts';
import { readSettings } from '../catalog/settings.ts';
import { Job } from '../jobs/job.ts';
import { lookForLinked } from '../originals/offline.ts';
import { checkBagFolder } from './bag/check-bag-folder.ts';
import { LAYOUTS } from './bag/layouts.ts';
import { deliveryFor } from './deliveries.ts';
import { lockDelivery } from './delivery-lock.ts';
import { checkFolder } from './folder/check-folder.ts';
import { Destination } from './folder/destination.ts';
import { checkTemplate } from './folder/names.ts';
import type { Run } from './folder/run.ts';
import { SetAside } from './folder/set-aside.ts';
import { removeTagFiles } from './folder/tag-files.ts';
import { checkPackName, retirePacks } from './pack/pack.ts';
import { type ExportOutcome, Queue } from './queue.ts';
import { settleRemovedPictures } from './removed-pictures.ts';
import { planTargets } from './targets.ts';

const TITLE = 'Exporting';
const PICTURES_PER_TURN = 100;

/** Throws a usage error for options that can never work. */
export function checkOptions(collection: Collection, options: DeliveryOptions): void {
  checkOutputs(options.outputs);
  checkTemplate(options.names);
  LAYOUTS[options.layout].checkSettings?.(readSettings(collection.db));
  if (options.out) checkFolder(collection, options);
}

interface Selection {
  pictures: Picture[];
  rejected: Picture[];
}

async function select(collection: Collection, scope: Scope): Promise<Selection> {
  // Originals that are offline from the start are then told from a drive that is unplugged on the way.
  await lookForLinked(collection);
  const groups = Object.groupBy(picturesIn(collection.db, scope), ({ flag }) =>
    flag === 'rejected' ? flag : 'pictures',
  );
  return { pictures: [], rejected: [], ...groups };
}

async function startRun(
  collection: Collection,
  { pictures, rejected }: Selection,
  options: DeliveryOptions,
  { keepDone }: { keepDone: boolean },
): Promise<Job<ExportOutcome>> {
  const { db } = collection;
  const destination = await Destination.open(options.out, { sha512: options.bag });
  const id = await deliveryFor(collection, options, async (known) => {
    if (options.bag) await checkBagFolder(db, known, options);
    await checkPackName(db, known, options);
  });
  const unlock = lockDelivery(collection, id);
  if (!unlock) throw new PacvaultError('storage', `An export to ${options.out} is already running.`);

  const job: Job<ExportOutcome> = new Job('export', TITLE, async (note) => {
    const setAside = new SetAside(collection, destination);
    const run: Run = {
      collection,
      id,
      options,
      settings: readSettings(db),
      destination,
      setAside,
      stages: job.stages,
    };
    transact(db, () => {
      beginRun(
        db,
        id,
        options,
        pictures.map((picture) => picture.id),
        keepDone,
      );
      for (const picture of rejected)
        recordOmission(db, id, { pictureId: picture.id, reason: 'rejected', problems: [] });
    });
    destination.clearLeftovers();
    await removeTagFiles(run, note);
    await retirePacks(run, note);
    await settleRemovedPictures(run, pictures, note);
    for (const path of pathsOf(db, id)) destination.reserve(path);
    const queue = new Queue(run, pictures.length, () => job.cancel());
    const steps = [];
    for (const picture of pictures) {
      // The window is served in between.
      if (steps.push(queue.stepFor(picture, await planTargets(run, picture))) % PICTURES_PER_TURN === 0)
        await setImmediate();
    }
    return {
      steps,
      async finish(outcomes) {
        try {
          await queue.finish(outcomes, note);
        } finally {
          // Only the catalogue records what was delivered, and importing again cannot bring that back.
          const unsaved = backUp(db);
          if (unsaved) note(unsaved);
        }
      },
    };
  });
  job.finished.then(unlock, unlock);
  return job;
}

/** Exports the pictures in `scope` that are not rejected. What the folder already has of them is checked and kept. */
export async function exportJob(
  collection: Collection,
  scope: Scope,
  asked: DeliveryOptions,
): Promise<Job<ExportOutcome>> {
  const options = withImplied(asked);
  checkOptions(collection, options);
  const selection = await select(collection, scope);
  if (selection.pictures.length === 0) return new Job('export', TITLE, async () => ({ steps: [] }));
  return startRun(collection, selection, { ...options, out: resolve(options.out) }, { keepDone: false });
}

/** Goes through a delivery's stored queue again: all of it, or only the pictures that have not succeeded. */
export async function resumeJob(
  collection: Collection,
  id: number,
  { failuresOnly }: { failuresOnly: boolean },
): Promise<Job<ExportOutcome>> {
  const { options, handedOverAt } = getDelivery(collection, id);
  if (handedOverAt)
    throw new PacvaultError('usage', 'This delivery has been handed over. Start a new export.');
  if (!existsSync(options.out))
    throw new PacvaultError('storage', `${options.out} is not there. Plug its drive in, and try again.`);
  checkOptions(collection, options);
  const queued = queueOf(collection.db, id).filter(
    ({ status }) => !failuresOnly || (status !== 'ok' && status !== 'skipped'),
  );
  const omitted = failuresOnly
    ? omissionsOf(collection.db, id).filter(({ reason }) => reason !== 'rejected')
    : [];
  const ids = [...queued, ...omitted].map(({ pictureId }) => pictureId);
  return startRun(collection, await select(collection, { ids }), options, { keepDone: failuresOnly });
}

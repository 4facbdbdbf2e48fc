import type { Database } from 'better-sqlite3';
import { count, fileSize } from '../../shared/base/words.ts';
import {
  type DeliveryOptions,
  type Forecast,
  lacksRoom,
  type Packaging,
} from '../../shared/model/delivery.ts';
import { explain, PacvaultError } from '../../shared/model/errors.ts';
import { amendOutputs, soleOutput } from '../../shared/pipeline/recipes/recipes.ts';
import type { Collection } from '../catalog/collection.ts';
import { keepInputProfile } from '../catalog/colour/input-profiles.ts';
import { getRecipe } from '../catalog/deliveries/recipes.ts';
import { NO_OUTPUT } from '../convert/output-outcome.ts';
import { exportJob } from '../delivery/export.ts';
import { forecast } from '../delivery/forecast.ts';
import { type ExportOutcome, ExportStopped } from '../delivery/queue.ts';
import { lookForLinked } from '../originals/offline.ts';
import { describeResult, type RecipeFlags, toConvertOptions } from './recipe-flags.ts';
import { runAndReport } from './run-job.ts';
import { scopeOf } from './selection.ts';
import type { SelectionFlags } from './selection-flags.ts';
import { printMessage } from './terminal.ts';

export interface ExportFlags extends RecipeFlags, SelectionFlags, Partial<Packaging> {
  collection: string;
  recipe?: string;
  names: string;
  bag?: boolean;
  withOriginals?: boolean;
  withDiscImages?: boolean;
}

/** Tells a flag that the user typed from one that has its default. */
type IsGiven = (flag: string) => boolean;

function optionsOf(db: Database, flags: ExportFlags, isGiven: IsGiven): DeliveryOptions {
  const { spec, out, verify, allowDamaged } = toConvertOptions(flags);
  const {
    names,
    layout = 'standard',
    pack = null,
    title = '',
    withOriginals = false,
    withDiscImages = false,
  } = flags;
  if (title && layout !== 'aptrust') throw new PacvaultError('usage', '--title goes with --layout aptrust.');
  const bag = flags.bag ?? flags.layout !== undefined;
  const options = {
    out,
    names,
    bag,
    layout,
    pack,
    title,
    withOriginals,
    withDiscImages,
    verify,
    allowDamaged,
  };
  if (flags.recipe === undefined) return { ...options, recipe: '', outputs: [soleOutput(spec)] };
  const { name, outputs } = getRecipe(db, flags.recipe);
  const choices = Object.entries(spec).filter(([flag]) => isGiven(flag));
  const recipe = choices.length > 0 ? `${name}, amended` : name;
  return { ...options, recipe, outputs: amendOutputs(outputs, Object.fromEntries(choices)) };
}

function announce(coming: Forecast): void {
  const { pictures, files, bytes, freeBytes, leftOut } = coming;
  const room = freeBytes === null ? '' : `; ${fileSize(freeBytes)} free`;
  if (pictures > 0)
    printMessage(
      `To export: ${count(pictures, 'picture')} as ${count(files, 'file')}, about ${fileSize(bytes)}${room}.`,
    );
  for (const left of leftOut)
    printMessage(`To be left out: ${count(left.pictures, 'picture')} (${left.reason}).`);
  if (coming.withNotes > 0)
    printMessage(
      `The files will hold the notes of ${count(coming.withNotes, 'picture')}. The built-in recipes archive, exact and web leave notes out.`,
    );
  for (const warning of coming.warnings) printMessage(warning);
  if (lacksRoom(coming))
    printMessage('There may not be room. If the disk fills up, the export stops and can be resumed.');
}

function describeResults(outcome: ExportOutcome): string {
  return outcome.outputs.map((output) => describeResult({ ...outcome, ...output })).join('\n');
}

export async function runExport(collection: Collection, flags: ExportFlags, isGiven: IsGiven): Promise<void> {
  const options = optionsOf(collection.db, flags, isGiven);
  const scope = scopeOf(collection.db, flags);
  await lookForLinked(collection);
  announce(await forecast(collection, scope, options));
  // Kept, so that the delivery can be resumed wherever the profile's file has gone.
  if (flags.inputProfile)
    keepInputProfile(collection.db, flags.inputProfile.profile, flags.inputProfile.bytes);
  try {
    await runAndReport(await exportJob(collection, scope, options), flags, describeResults);
  } catch (error) {
    // The cause is told once, and not for each picture that was still to come.
    const whole = { source: options.out, status: 'failed', problems: [explain(error)], ...NO_OUTPUT };
    const outcomes = error instanceof ExportStopped ? error.outcomes : [whole];
    if (flags.json) console.log(JSON.stringify(outcomes, null, 2));
    throw error;
  }
}

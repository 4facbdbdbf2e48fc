// One pass over a delivery's pictures, for the figures and warnings at the head of its report.
import { setImmediate } from 'node:timers/promises';
import { embeddedFields, hasPrivateText } from '../../../shared/model/embedding.ts';
import type { FileFacts } from '../../../shared/model/recipe.ts';
import { fingerprintOf } from '../../../shared/pipeline/fingerprint.ts';
import type { Derivation } from '../../catalog/deliveries/delivery-files.ts';
import { hasPresentName } from '../../catalog/deliveries/export-states.ts';
import { type Contents, disclosedFields } from './contents.ts';
import type { Run } from './run.ts';

const PICTURES_PER_TURN = 500;
const MOST_PATHS = 10;

export interface Tally {
  /** The pictures that have any file. */
  pictureIds: string[];
  /** How many have an output. */
  exported: number;
  masters: number;
  losslessMasters: number;
  clippedFiles: number;
  /** Of the files that lost pixels. */
  losses: FileFacts[];
  /** Paths of files that were left whole because their border was in doubt. */
  doubtfulBorders: string[];
  /** One for each way in which files were made. */
  methods: Derivation[];
  /** Sentences on the damage, by picture. */
  salvaged: Map<string, string[]>;
  /** Pictures that were rejected after they had been exported. */
  rejected: string[];
  /** The first few paths of files that an export would now make differently. */
  stale: string[];
  /** The first few paths of files that embed notes, where this run leaves notes out. */
  withNotes: string[];
}

function keepSome(paths: string[], path: string): void {
  if (paths.length < MOST_PATHS) paths.push(path);
}

export async function tallyContents(run: Run, contents: Contents): Promise<Tally> {
  const tally: Tally = {
    pictureIds: [],
    exported: 0,
    masters: 0,
    losslessMasters: 0,
    clippedFiles: 0,
    losses: [],
    doubtfulBorders: [],
    methods: [],
    salvaged: new Map(),
    rejected: [],
    stale: [],
    withNotes: [],
  };
  const methods = new Map<string, Derivation>();
  const hidesNotes = !disclosedFields(run).includes('notes');
  for (const { picture, outputs, copies } of contents.entries()) {
    if (tally.pictureIds.push(picture.id) % PICTURES_PER_TURN === 0) await setImmediate();
    if (outputs.length > 0) tally.exported++;
    if (picture.flag === 'rejected') tally.rejected.push(picture.id);
    for (const { role, sha256, path } of copies)
      if (role === 'original' && sha256 !== picture.sha256) keepSome(tally.stale, path);
    for (const output of outputs) {
      const { path, derivation } = output;
      const { spec, facts, agent, salvaged, fingerprint } = derivation;
      if (facts.lostPixels !== null) tally.masters++;
      if (facts.lostPixels !== null && facts.lossless) tally.losslessMasters++;
      if (facts.lostPixels) tally.losses.push(facts);
      if (facts.border === 'unsure') tally.doubtfulBorders.push(path);
      if (facts.clippedPixels > 0) tally.clippedFiles++;
      if (salvaged.length > 0) tally.salvaged.set(picture.id, salvaged);
      if (fingerprint !== fingerprintOf(picture, spec, run.settings) || !hasPresentName(picture, output))
        keepSome(tally.stale, path);
      if (hidesNotes && hasPrivateText(picture) && embeddedFields(spec).includes('notes'))
        keepSome(tally.withNotes, path);
      methods.set(
        JSON.stringify([agent, spec, facts.encoding, facts.lossless, facts.lostPixels === null]),
        derivation,
      );
    }
  }
  return { ...tally, methods: [...methods.values()] };
}

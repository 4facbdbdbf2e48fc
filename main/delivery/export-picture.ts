import { readFile } from 'node:fs/promises';
import { type Bytes, freeBytes } from '../../shared/base/bytes.ts';
import { SOFTWARE } from '../../shared/base/version.ts';
import type { Measured } from '../../shared/model/fixity.ts';
import type { Picture } from '../../shared/model/picture.ts';
import { fingerprintOf, provenanceOf } from '../../shared/pipeline/fingerprint.ts';
import type { MadeFile } from '../../shared/pipeline/make-file.ts';
import { adjustmentsFor } from '../../shared/pipeline/recipes/output-spec.ts';
import { transact } from '../catalog/collection.ts';
import { readInputProfiles } from '../catalog/colour/input-profiles.ts';
import {
  deleteFileRecord,
  type DeliveredOutput,
  markExported,
  recordFile,
} from '../catalog/deliveries/delivery-files.ts';
import { recordEvent } from '../catalog/events.ts';
import { sha256 } from '../fs/checksum.ts';
import type { Note, Work } from '../jobs/job.ts';
import { readOriginal } from '../originals/read-original.ts';
import { describeFile, describeProof } from './folder/describe-file.ts';
import type { Run } from './folder/run.ts';
import { makeWay, retire } from './replace-file.ts';
import { isOwnFile, isRespelt, openingOf, type Target } from './targets.ts';

export interface Exported {
  file: DeliveredOutput;
  /** False if it was found already done. */
  written: boolean;
}

type FinishedFile = MadeFile & { bytes: Bytes };

/** The earlier file, if it is still sound and nothing asked of it has changed. */
async function findCurrent(run: Run, picture: Picture, target: Target): Promise<DeliveredOutput | null> {
  const { earlier: file } = target;
  if (
    file?.path !== target.path ||
    file.derivation.fingerprint !== fingerprintOf(picture, target.spec, run.settings)
  )
    return null;
  if (!run.options.allowDamaged && file.derivation.salvaged.length > 0) return null;
  return (await run.destination.stateOf(file)) === 'intact' ? file : null;
}

/** Files are deterministic, so one that a crash left unrecorded is known by being equal. */
async function put(
  run: Run,
  target: Target,
  { bytes, measured }: FinishedFile,
  note: Note,
): Promise<{ measured: Measured; written: boolean }> {
  const { destination } = run;
  const { path, earlier } = target;
  // Some disks take the two spellings for one name.
  if (earlier && isRespelt(target) && (await makeWay(run, earlier, note)))
    await destination.remove(earlier.path);
  const found = await destination.measure(target.path).catch(() => null);
  if (found && found.sha256 === (measured?.sha256 ?? sha256(bytes)))
    return { measured: found, written: false };
  // Asked again, since hours may have passed since the name was settled.
  const isOwn = found !== null && (await isOwnFile(run, target));
  const replace = isOwn && (await makeWay(run, { path, sha256: earlier?.sha256 ?? '' }, note));
  return { measured: await destination.write(path, bytes, { replace, measured }), written: true };
}

function record(
  { collection: { db }, id, destination }: Run,
  { pictureId, earlier }: Target,
  file: DeliveredOutput,
): void {
  const { derivation } = file;
  if (earlier && earlier.slot !== file.slot) deleteFileRecord(db, id, earlier.slot);
  recordFile(db, id, file);
  markExported(db, pictureId, file.madeAt);
  recordEvent(db, {
    type: 'migration',
    outcome: derivation.salvaged.length > 0 || derivation.facts.lostPixels ? 'warning' : 'success',
    detail: `Exported to ${destination.absolute(file.path)} as ${describeFile(derivation)} (SHA-256 ${file.sha256}). ${describeProof(derivation)}`,
    pictureId,
  });
}

/** Makes whichever outputs of a picture are missing, spoilt or out of date, from one decoding. */
export async function exportPicture(
  run: Run,
  picture: Picture,
  targets: Target[],
  work: Work,
  note: Note,
): Promise<Exported[]> {
  const current = await Promise.all(targets.map((target) => findCurrent(run, picture, target)));
  const done = current.map((file): Exported | null =>
    file && !(run.options.verify && file.derivation.facts.lossless === null)
      ? { file, written: false }
      : null,
  );
  const wanted = targets.filter((_, i) => !done[i]);
  if (wanted.length === 0) return done.filter((each) => each !== null);

  // A file that lacks only its check is offered for that. Made again by a later release, it would be other bytes.
  const requests = await Promise.all(
    wanted.map(async (target) => ({
      spec: target.spec,
      existing: current[targets.indexOf(target)]
        ? await readFile(run.destination.absolute(target.path))
        : undefined,
    })),
  );
  const source = await readOriginal(run.collection, picture);
  const { files, salvaged } = await work({
    kind: 'convert',
    source,
    provenance: provenanceOf(picture, run.settings),
    adjustments: picture.adjustments,
    files: requests,
    verify: run.options.verify,
    allowDamaged: run.options.allowDamaged,
    sha512: run.options.bag,
    inputProfiles: readInputProfiles(
      run.collection.db,
      wanted.map(({ spec }) => adjustmentsFor(spec, picture.adjustments)),
    ),
  });
  freeBytes(source.imagePac);
  const madeAt = new Date().toISOString();
  const keep = async (target: Target, made: FinishedFile): Promise<Exported> => {
    const { slot, pictureId, role, path, spec, identity, earlier } = target;
    const { measured, written } = await put(run, target, made, note);
    if (earlier && earlier.path !== path && !isRespelt(target)) await retire(run, earlier, note);
    const derivation = {
      spec,
      facts: made.facts,
      adjustments: adjustmentsFor(spec, picture.adjustments),
      identity,
      fingerprint: fingerprintOf(picture, target.spec, run.settings),
      opening: openingOf(made.bytes),
      salvaged,
      agent: SOFTWARE,
      operator: run.settings.operator,
    };
    return { file: { slot, pictureId, role, path, ...measured, madeAt, derivation }, written };
  };

  // Together, so that they share the waits for the disk. Whatever was written is recorded, even if another failed.
  const kept = await Promise.allSettled(
    wanted.map((target, i) =>
      keep(target, { ...files[i], bytes: (files[i].bytes ?? requests[i].existing) as Bytes }),
    ),
  );
  transact(run.collection.db, () =>
    kept.forEach((each, i) => each.status === 'fulfilled' && record(run, wanted[i], each.value.file)),
  );
  const made = kept.map((each) => {
    if (each.status === 'rejected') throw each.reason;
    return each.value;
  });
  return targets.map((target, i) => done[i] ?? made[wanted.indexOf(target)]);
}

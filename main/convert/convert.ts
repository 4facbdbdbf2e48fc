import { freeBytes } from '../../shared/base/bytes.ts';
import { FORMATS } from '../../shared/formats/formats.ts';
import { NO_ADJUSTMENTS } from '../../shared/model/adjustments.ts';
import { NO_DESCRIPTION } from '../../shared/model/description.ts';
import { levelSize } from '../../shared/model/levels.ts';
import type { OutputSpec } from '../../shared/model/recipe.ts';
import { readHeader } from '../../shared/photocd/header.ts';
import { highestLevel, resolveLevel } from '../../shared/photocd/image-pac.ts';
import type { ConvertTask } from '../../shared/pipeline/convert.ts';
import { outputIdentity } from '../../shared/pipeline/file-tags.ts';
import { checkSpec } from '../../shared/pipeline/recipes/output-spec.ts';
import { sha256 } from '../fs/checksum.ts';
import { safeName } from '../fs/names.ts';
import { Job, type Work } from '../jobs/job.ts';
import { extensionChecksum } from '../sources/discs/extension-checksum.ts';
import { scanInputs } from '../sources/scan.ts';
import { stepsFor } from '../sources/steps.ts';
import { OutputFolder } from './output-folder.ts';
import { NO_OUTPUT, type OutputOutcome, remarksOn } from './output-outcome.ts';

export interface ConvertOptions extends Pick<ConvertTask, 'inputProfiles' | 'skipChecksums'> {
  out: string;
  spec: OutputSpec;
  verify: boolean;
  allowDamaged: boolean;
}

type ConvertOutcome = OutputOutcome & { repairedSectors: number | null };

type Subject = Pick<ConvertTask, 'source' | 'provenance' | 'adjustments'>;

/** Makes one file of one picture, unless a sound one is already there. */
async function convertPicture(
  subject: Subject,
  folder: OutputFolder,
  { spec, verify, allowDamaged, inputProfiles, skipChecksums }: ConvertOptions,
  outcome: OutputOutcome,
  work: Work,
): Promise<void> {
  const { source, provenance, adjustments } = subject;
  const level = resolveLevel(spec.level, highestLevel(source));
  Object.assign(outcome, { level }, levelSize(level, readHeader(source.imagePac).rotation));
  const stem = safeName(provenance.file.replace(/\.pcd(;\d+)?$/i, ''));
  const place = await folder.place(
    stem,
    FORMATS[spec.format].extension,
    outputIdentity(provenance, spec, level, adjustments),
  );
  const { files, salvaged } = await work({
    kind: 'convert',
    ...subject,
    files: [{ spec, existing: place.existing }],
    verify,
    allowDamaged,
    inputProfiles,
    skipChecksums,
  });
  freeBytes(source.imagePac);
  Object.assign(outcome, await folder.keep(place, files[0], salvaged));
}

/** Converts without a catalogue. */
export function convertJob(inputs: string[], options: ConvertOptions): Job<ConvertOutcome> {
  checkSpec(options.spec);
  return new Job('convert', 'Converting', async (note) => {
    const { discs, passedOver } = await scanInputs(inputs, note);
    let opening: Promise<OutputFolder> | undefined;
    return {
      passedOver,
      steps: stepsFor<ConvertOutcome>(
        discs,
        { ...NO_OUTPUT, repairedSectors: null },
        async (picture, disc, outcome, work) => {
          const source = await picture.read();
          outcome.repairedSectors = source.repairedSectors;
          const provenance = {
            file: picture.file,
            disc: disc.info?.serial ?? '',
            sha256: sha256(source.imagePac),
            extensionSha256: extensionChecksum(source),
            pictureId: '',
            institution: '',
            description: NO_DESCRIPTION,
          };
          const folder = await (opening ??= OutputFolder.open(options.out, options));
          await convertPicture(
            { source, provenance, adjustments: NO_ADJUSTMENTS },
            folder,
            options,
            outcome,
            work,
          );
        },
      ),
      async finish(outcomes) {
        for (const remark of remarksOn(outcomes)) note(remark);
      },
    };
  });
}

import type { Bytes } from '../base/bytes.ts';
import { openInputProfile } from '../colour/rendering/input-profiles.ts';
import { addRotations } from '../model/adjustments.ts';
import { bestSoundLevel, type PictureSource } from '../model/damage.ts';
import { PacvaultError } from '../model/errors.ts';
import {
  decodePicture,
  describeSpoilt,
  findDamage,
  highestLevel,
  resolveLevel,
} from '../photocd/image-pac.ts';
import type { FileRequest } from './encode-file.ts';
import { type FileOptions, type MadeFile, makeFile } from './make-file.ts';
import { lookFor } from './recipes/look.ts';
import { unpack } from './ycc-image.ts';

export interface ConvertTask extends FileOptions {
  kind: 'convert';
  source: PictureSource;
  files: FileRequest[];
  allowDamaged: boolean;
  /** By checksum: the input profiles that the files are rendered through. */
  inputProfiles?: Record<string, Bytes>;
  /** Whether the files' checksums are to include SHA-512. */
  sha512?: boolean;
  /** For files whose checksums will be neither shown nor stored. */
  skipChecksums?: boolean;
}

export interface Converted {
  /** In the order asked for. */
  files: MadeFile[];
  /** Sentences on the damage that was salvaged; none for a sound picture. */
  salvaged: string[];
}

export async function openInputProfiles(
  task: Pick<ConvertTask, 'files' | 'adjustments' | 'inputProfiles'>,
): Promise<void> {
  for (const { spec } of task.files)
    await openInputProfile(
      lookFor(spec, task.adjustments).inputProfile,
      ({ sha256 }) => task.inputProfiles?.[sha256],
    );
}

/** Given the files made so far, of which there may be none, before another is begun. */
export type BeforeFile = (made: MadeFile[]) => Promise<void>;

/** Makes every file of a picture, decoding each level that they need once. */
export async function convert(task: ConvertTask, beforeFile?: BeforeFile): Promise<Converted> {
  const { source, adjustments } = task;
  await openInputProfiles(task);
  const levels = task.files.map(({ spec }) => resolveLevel(spec.level, highestLevel(source)));
  // JPEGs first. They hold little memory, so the last picture's large files have longer to be written.
  const isLarge = ({ spec }: FileRequest): number => Number(spec.format !== 'jpeg');
  const inOrder = [...task.files.entries()].sort(([, a], [, b]) => isLarge(a) - isLarge(b));
  const files: MadeFile[] = [];
  const salvaged = new Set<string>();
  for (const level of new Set(levels)) {
    using picture = decodePicture(source, level);
    const problems = describeSpoilt(source, picture);
    if (problems.length > 0 && !task.allowDamaged) {
      const advice = bestSoundLevel(findDamage(source), highestLevel(source))
        ? 'Choose a sound level, or allow'
        : 'Allow';
      throw new PacvaultError(
        'damaged',
        `${problems.join(' ')} ${advice} damaged pictures to salvage this one.`,
      );
    }
    for (const problem of problems) salvaged.add(problem);
    const image = unpack(
      picture.planes,
      addRotations(picture.header.rotation, adjustments.rotate),
      adjustments.mirror,
    );
    for (const [i, file] of inOrder) {
      if (levels[i] !== level) continue;
      await beforeFile?.(files.filter(Boolean));
      files[i] = await makeFile(picture, image, file, task);
    }
  }
  return { files, salvaged: [...salvaged] };
}

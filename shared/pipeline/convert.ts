import { addRotations } from '../adjustments.ts';
import { decodePicture, highestLevel, resolveLevel } from '../photocd/image-pac.ts';
import { sparePlanes } from '../photocd/planes.ts';
import { describeDamage, type PictureSource } from '../photocd/source.ts';
import { PacvaultError } from '../errors.ts';
import { type FileOrder, type MadeFile, makeFile, type MakingOptions } from './make-file.ts';
import { unpack } from './ycc-image.ts';

export interface ConvertOrder extends MakingOptions {
  kind: 'convert';
  source: PictureSource;
  files: FileOrder[];
  allowDamaged: boolean;
}

export interface Converted {
  /** In the order asked for. */
  files: MadeFile[];
  /** Sentences on the damage that was salvaged; none for a sound picture. */
  salvaged: string[];
}

/** Makes every file of a picture, decoding each level that they need once. */
export async function convert(order: ConvertOrder): Promise<Converted> {
  const { source, adjustments } = order;
  const levels = order.files.map(({ spec }) => resolveLevel(spec.level, highestLevel(source)));
  const files: MadeFile[] = [];
  const salvaged = new Set<string>();
  for (const level of new Set(levels)) {
    const picture = decodePicture(source, level);
    try {
      const problems = describeDamage(picture.damage, level);
      if (problems.length > 0 && !order.allowDamaged) {
        throw new PacvaultError(
          'damaged',
          `${problems.join(' ')} Choose a sound level, or allow damaged pictures to salvage this one.`,
        );
      }
      for (const problem of problems) salvaged.add(problem);
      const image = unpack(
        picture.planes,
        addRotations(picture.header.rotation, adjustments.rotate),
        adjustments.mirror,
      );
      for (const [i, file] of order.files.entries()) {
        if (levels[i] === level) files[i] = await makeFile(picture, image, file, order);
      }
    } finally {
      sparePlanes(picture.planes);
    }
  }
  return { files, salvaged: [...salvaged] };
}

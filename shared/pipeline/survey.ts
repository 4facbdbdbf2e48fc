// What each of the master encodings would keep of a picture, without making any of them.
import { CLIPPED_ABOVE, CLIPPED_BELOW } from '../colour/converter.ts';
import type { TransformName } from '../colour/transforms.ts';
import type { LosslessEncoding } from '../recipe.ts';
import { ABOVE_WHITE, countMarked, LOST } from './marks.ts';
import { masterEngine } from './masters/master-engine.ts';
import type { YccImage } from './ycc-image.ts';

export interface Survey {
  /** Pixels with a channel above diffuse white. */
  aboveWhite: number;
  /** Pixels that RIMM16 clips. */
  clippedPixels: number;
  lostInRimm16: number;
  lostInErimm16: number;
  /** The first of the `lossless` encodings from which every pixel returns. */
  needs: LosslessEncoding;
}

export function survey({ triples }: YccImage, transform: TransformName): Survey {
  const counts = masterEngine('rimm16', transform).foresee(triples);
  const lostInRimm16 = countMarked(counts, LOST);
  // ERIMM16 returns every triple that it does not clip, and it clips only negatives.
  const lostInErimm16 =
    countMarked(counts, CLIPPED_BELOW) &&
    countMarked(masterEngine('erimm16', transform).foresee(triples), LOST);
  return {
    aboveWhite: countMarked(counts, ABOVE_WHITE),
    clippedPixels: countMarked(counts, CLIPPED_ABOVE | CLIPPED_BELOW),
    lostInRimm16,
    lostInErimm16,
    needs: lostInRimm16 === 0 ? 'rimm16' : lostInErimm16 === 0 ? 'erimm16' : 'fp-rimm32',
  };
}

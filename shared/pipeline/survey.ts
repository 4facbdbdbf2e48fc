// What each of the master encodings would keep of a picture, without making any of them.
import { CLIPPED_ABOVE, CLIPPED_BELOW } from '../colour/converter.ts';
import type { TransformName } from '../colour/transforms.ts';
import type { LosslessEncoding } from '../recipe.ts';
import { ABOVE_WHITE, countMarked, LOST } from './marks.ts';
import { masterEngine } from './masters/master-engine.ts';
import { type AnyImage, bandsOf } from './ycc-image.ts';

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

/** The running totals, after each band of the picture. */
function* surveyInBands(image: AnyImage, transform: TransformName): Generator<Survey> {
  const found: Survey = {
    aboveWhite: 0,
    clippedPixels: 0,
    lostInRimm16: 0,
    lostInErimm16: 0,
    needs: 'rimm16',
  };
  for (const { triples } of bandsOf(image)) {
    const counts = masterEngine('rimm16', transform).foresee(triples);
    found.aboveWhite += countMarked(counts, ABOVE_WHITE);
    found.clippedPixels += countMarked(counts, CLIPPED_ABOVE | CLIPPED_BELOW);
    found.lostInRimm16 += countMarked(counts, LOST);
    // ERIMM16 returns every triple that it does not clip, and it clips only negatives.
    if (countMarked(counts, CLIPPED_BELOW) > 0)
      found.lostInErimm16 += countMarked(masterEngine('erimm16', transform).foresee(triples), LOST);
    if (found.lostInRimm16 > 0) found.needs = found.lostInErimm16 === 0 ? 'erimm16' : 'fp-rimm32';
    yield { ...found };
  }
}

export function survey(image: AnyImage, transform: TransformName): Survey {
  return [...surveyInBands(image, transform)].at(-1) as Survey;
}

/** A survey's `needs` alone, which is often known before the end. */
export function losslessEncoding(image: AnyImage, transform: TransformName): LosslessEncoding {
  let needs: LosslessEncoding = 'rimm16';
  for ({ needs } of surveyInBands(image, transform)) if (needs === 'fp-rimm32') break;
  return needs;
}

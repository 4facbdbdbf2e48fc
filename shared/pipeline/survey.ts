// What each of the master encodings would keep of a picture, without making any of them.
import { CLIPPED_ABOVE, CLIPPED_BELOW, type Conversion } from '../colour/rendering/converter.ts';
import { DNG_ENCODING, type TransformName } from '../model/names.ts';
import type { ClipCounts, LosslessEncoding } from '../model/recipe.ts';
import type { Survey } from '../model/scan.ts';
import { ABOVE_WHITE, countMarked, LOST } from './engines/marks.ts';
import { masterEngine } from './engines/master-engine.ts';
import { type AnyImage, bandsOf } from './ycc-image.ts';

/** ERIMM16 returns every triple that it does not clip, and it clips only what RIMM16 clips below zero. */
const erimm16MayLose = (clippedBelowInRimm16: number): boolean => clippedBelowInRimm16 > 0;

/** The running totals, after each band of the picture. */
function* surveyInBands(image: AnyImage, transform: TransformName): Generator<Survey> {
  const found: Survey = {
    aboveWhite: 0,
    clippedPixels: 0,
    lostInRimm16: 0,
    lostInErimm16: 0,
    needs: 'rimm16',
  };
  for (const band of bandsOf(image)) {
    const counts = masterEngine('rimm16', transform).predict(band);
    found.aboveWhite += countMarked(counts, ABOVE_WHITE);
    found.clippedPixels += countMarked(counts, CLIPPED_ABOVE | CLIPPED_BELOW);
    found.lostInRimm16 += countMarked(counts, LOST);
    if (erimm16MayLose(countMarked(counts, CLIPPED_BELOW)))
      found.lostInErimm16 += countMarked(masterEngine('erimm16', transform).predict(band), LOST);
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

/** What would keep a picture that lost pixels in a conversion. Its tally often settles that without a survey. */
export function keepingEncoding(
  image: AnyImage,
  { encoding, transform }: Conversion,
  { clippedBelow }: ClipCounts,
): LosslessEncoding {
  if (encoding === 'rimm16' && !erimm16MayLose(clippedBelow)) return 'erimm16';
  return losslessEncoding(image, transform);
}

/** Whether the usual range of a DNG would clip a highlight. */
export function exceedsDng(image: AnyImage, transform: TransformName): boolean {
  for (const band of bandsOf(image))
    if (countMarked(masterEngine(DNG_ENCODING, transform).predict(band), CLIPPED_ABOVE) > 0) return true;
  return false;
}

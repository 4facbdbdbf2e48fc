// What each of the master encodings would keep of a picture, without making any of them.
import { NO_ADJUSTMENTS } from '../adjustments.ts';
import { CLIPPED_ABOVE, CLIPPED_BELOW, Converter } from '../colour/converter.ts';
import { newColour } from '../colour/image-state.ts';
import { type TransformName, TRANSFORMS, tripleToScene } from '../colour/transforms.ts';
import { type Triple, TRIPLE_COUNT } from '../colour/triple.ts';
import { DEFAULT_OUTPUT, type LosslessEncoding } from '../recipe.ts';
import { countMarked } from './paint.ts';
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

const [KNOWN, ABOVE_WHITE, CLIPPED, LOST_IN_RIMM, LOST_IN_ERIMM] = [1, 2, 4, 8, 16];

/** A byte of findings for each triple, kept between pictures. */
const findings: Partial<Record<TransformName, Uint8Array>> = {};

function examiner(transform: TransformName): (triple: Triple) => number {
  const [rimm, erimm] = (['rimm16', 'erimm16'] as const).map(
    (encoding) => new Converter({ ...DEFAULT_OUTPUT, encoding, transform, look: NO_ADJUSTMENTS }),
  );
  const colour = newColour();
  // Both encodings return every triple that they do not clip, so only clipped ones are tried.
  const loses = (converter: Converter, triple: Triple): boolean =>
    (converter.convert(triple, colour) & (CLIPPED_ABOVE | CLIPPED_BELOW)) !== 0 &&
    converter.recover(colour[0], colour[1], colour[2]) !== triple;
  return (triple) => {
    tripleToScene(triple, TRANSFORMS[transform], colour);
    const most = Math.max(colour[0], colour[1], colour[2]);
    const found = KNOWN | (most > 1 ? ABOVE_WHITE : 0);
    if (most <= rimm.encoding.ceiling && Math.min(colour[0], colour[1], colour[2]) >= 0) return found;
    return (
      found | CLIPPED | (loses(rimm, triple) ? LOST_IN_RIMM : 0) | (loses(erimm, triple) ? LOST_IN_ERIMM : 0)
    );
  };
}

export function survey({ triples }: YccImage, transform: TransformName): Survey {
  const known = (findings[transform] ??= new Uint8Array(TRIPLE_COUNT));
  const examine = examiner(transform);
  const counts = new Int32Array(32);
  for (let pixel = 0; pixel < triples.length; pixel++) {
    const triple = triples[pixel];
    if (known[triple] !== KNOWN) counts[(known[triple] ||= examine(triple))]++;
  }
  const [aboveWhite, clippedPixels, lostInRimm16, lostInErimm16] = [
    ABOVE_WHITE,
    CLIPPED,
    LOST_IN_RIMM,
    LOST_IN_ERIMM,
  ].map((mask) => countMarked(counts, mask));
  const needs = lostInRimm16 === 0 ? 'rimm16' : lostInErimm16 === 0 ? 'erimm16' : 'fp-rimm32';
  return { aboveWhite, clippedPixels, lostInRimm16, lostInErimm16, needs };
}

import { CLIPPED_ABOVE, CLIPPED_BELOW, type Conversion, OUTSIDE_LOCUS } from '../colour/converter.ts';
import { ENCODINGS } from '../colour/encodings.ts';
import { newRaster, type Raster } from '../formats/raster.ts';
import { engineFor } from './engine.ts';
import { addCounts, countMarked, MARK_COMBINATIONS, type MarkCounts } from './marks.ts';
import { type AnyImage, bandsOf } from './ycc-image.ts';

export interface Tally {
  /** Clipped above, below or both. */
  clippedPixels: number;
  clippedAbove: number;
  clippedBelow: number;
  outsideLocus: number;
}

export interface Painting {
  raster: Raster;
  tally: Tally;
}

export function toTally(counts: MarkCounts): Tally {
  return {
    clippedPixels: countMarked(counts, CLIPPED_ABOVE | CLIPPED_BELOW),
    clippedAbove: countMarked(counts, CLIPPED_ABOVE),
    clippedBelow: countMarked(counts, CLIPPED_BELOW),
    outsideLocus: countMarked(counts, OUTSIDE_LOCUS),
  };
}

/** Converts every pixel. */
export function paint(image: AnyImage, conversion: Conversion): Painting {
  const raster = newRaster(image, ENCODINGS[conversion.encoding].sampleType);
  const engine = engineFor(conversion);
  const counts = new Int32Array(MARK_COMBINATIONS);
  for (const { first, triples } of bandsOf(image))
    addCounts(counts, engine.paint(triples, raster.samples.subarray(3 * first)));
  return { raster, tally: toTally(counts) };
}

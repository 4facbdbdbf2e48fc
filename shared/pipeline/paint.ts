import { CLIPPED_ABOVE, CLIPPED_BELOW, type Conversion, OUTSIDE_LOCUS } from '../colour/converter.ts';
import { ENCODINGS } from '../colour/encodings.ts';
import { newRaster, type Raster } from '../formats/raster.ts';
import { engineFor } from './engine.ts';
import { countMarked, type MarkCounts } from './marks.ts';
import type { YccImage } from './ycc-image.ts';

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
export function paint(image: YccImage, conversion: Conversion): Painting {
  const raster = newRaster(image, ENCODINGS[conversion.encoding].sampleType);
  return { raster, tally: toTally(engineFor(conversion).paint(image.triples, raster.samples)) };
}

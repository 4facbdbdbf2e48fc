import { ENCODINGS } from '../colour/encodings.ts';
import {
  CLIPPED_ABOVE,
  CLIPPED_BELOW,
  type Conversion,
  OUTSIDE_LOCUS,
} from '../colour/rendering/converter.ts';
import { newRaster, type Raster } from '../formats/common/raster.ts';
import type { ClipCounts } from '../model/recipe.ts';
import { engineFor } from './engines/engine.ts';
import { countMarked, type MarkCounts } from './engines/marks.ts';
import { type AnyImage, bandsOf } from './ycc-image.ts';

export interface ConvertedPixels {
  raster: Raster;
  clipped: ClipCounts;
}

export function toClipCounts(counts: MarkCounts): ClipCounts {
  return {
    clippedPixels: countMarked(counts, CLIPPED_ABOVE | CLIPPED_BELOW),
    clippedAbove: countMarked(counts, CLIPPED_ABOVE),
    clippedBelow: countMarked(counts, CLIPPED_BELOW),
    outsideLocus: countMarked(counts, OUTSIDE_LOCUS),
  };
}

/** Converts every pixel. */
export function convertPixels(image: AnyImage, conversion: Conversion): ConvertedPixels {
  const raster = newRaster(image, ENCODINGS[conversion.encoding].sampleType);
  const counts = engineFor(conversion).convertPixels(bandsOf(image), raster.samples);
  return { raster, clipped: toClipCounts(counts) };
}

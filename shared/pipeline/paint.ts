import { CLIPPED_ABOVE, CLIPPED_BELOW, type Conversion, OUTSIDE_LOCUS } from '../colour/converter.ts';
import { ENCODINGS } from '../colour/encodings.ts';
import { newRaster, type Raster } from '../formats/raster.ts';
import { MARK_COMBINATIONS, MARKS_AT, sampleTable } from './colour-table.ts';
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

/** From a count of pixels for each combination of marks, those with any mark of `mask`. */
export function countMarked(counts: Int32Array, mask: number): number {
  return counts.reduce((sum, pixels, marks) => (marks & mask ? sum + pixels : sum), 0);
}

export function toTally(counts: Int32Array): Tally {
  return {
    clippedPixels: countMarked(counts, CLIPPED_ABOVE | CLIPPED_BELOW),
    clippedAbove: countMarked(counts, CLIPPED_ABOVE),
    clippedBelow: countMarked(counts, CLIPPED_BELOW),
    outsideLocus: countMarked(counts, OUTSIDE_LOCUS),
  };
}

/** Converts every pixel. */
export function paint(image: YccImage, conversion: Conversion): Painting {
  const table = sampleTable(conversion);
  const raster = newRaster(image, ENCODINGS[conversion.encoding].sampleType);
  const counts = new Int32Array(MARK_COMBINATIONS);
  const { entries } = table;
  const { samples } = raster;
  const { triples } = image;
  for (let pixel = 0, out = 0; pixel < triples.length; pixel++, out += 3) {
    const at = table.find(triples[pixel]);
    samples[out] = entries[at];
    samples[out + 1] = entries[at + 1];
    samples[out + 2] = entries[at + 2];
    counts[entries[at + MARKS_AT]]++;
  }
  return { raster, tally: toTally(counts) };
}

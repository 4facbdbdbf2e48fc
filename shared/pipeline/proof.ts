// The two checks on a finished file, made on the samples decoded from its bytes.
import { type Conversion, Converter } from '../colour/converter.ts';
import type { SampleType } from '../colour/encodings.ts';
import { PacvaultError } from '../errors.ts';
import type { Raster } from '../formats/raster.ts';
import type { Size } from '../photocd/levels.ts';
import { LOST, MARKS_AT, RETURN_TRIED, sampleTable } from './colour-table.ts';
import type { YccImage } from './ycc-image.ts';

export function disproved(cause: string): PacvaultError {
  return new PacvaultError('proof', `The finished file failed its check and was not kept: ${cause}.`);
}

function wrongPixel(pixel: number, { width }: Size): PacvaultError {
  return disproved(
    `the pixel at ${pixel % width}, ${Math.floor(pixel / width)} is not what the source gives`,
  );
}

export function proveShape(found: Raster, { width, height }: Size, sampleType: SampleType): void {
  if (found.width === width && found.height === height && found.sampleType === sampleType) return;
  throw disproved(
    `it is ${found.width} × ${found.height} ${found.sampleType}, not ${width} × ${height} ${sampleType}`,
  );
}

/**
 * Throws unless every sample is the plain transform of its source triple. Returns how many pixels
 * do not convert back to that triple; a rendering has no way back, so for one this is null.
 */
export function proveSamples(found: Raster, image: YccImage, conversion: Conversion): number | null {
  const table = sampleTable(conversion);
  const converter = new Converter(conversion);
  const reversible = converter.encoding.state === 'scene';
  const { entries } = table;
  const { samples } = found;
  const { triples } = image;
  let lost = 0;
  for (let pixel = 0, from = 0; pixel < triples.length; pixel++, from += 3) {
    const at = table.find(triples[pixel]);
    if (
      samples[from] !== entries[at] ||
      samples[from + 1] !== entries[at + 1] ||
      samples[from + 2] !== entries[at + 2]
    ) {
      throw wrongPixel(pixel, image);
    }
    // Equal samples convert back alike, so the way back is tried once for each triple.
    if (reversible && !(entries[at + MARKS_AT] & RETURN_TRIED)) {
      const returns =
        converter.recover(samples[from], samples[from + 1], samples[from + 2]) === triples[pixel];
      entries[at + MARKS_AT] |= RETURN_TRIED | (returns ? 0 : LOST);
    }
    if (entries[at + MARKS_AT] & LOST) lost++;
  }
  return reversible ? lost : null;
}

/** For a resampled picture, whose pixels have no single source triple. */
export function proveEqual(found: Raster, expected: Raster): void {
  const wrong = expected.samples.findIndex((sample, i) => sample !== found.samples[i]);
  if (wrong >= 0) throw wrongPixel(Math.floor(wrong / 3), expected);
}

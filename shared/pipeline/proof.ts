// The checks on a finished file, made on what is decoded from its bytes.
import { type Bytes, sameBytes } from '../base/bytes.ts';
import { ENCODINGS, type SampleType } from '../colour/encodings.ts';
import type { Conversion } from '../colour/rendering/converter.ts';
import { firstDifference, type Raster } from '../formats/common/raster.ts';
import { NAMESPACES } from '../formats/common/xmp.ts';
import { PacvaultError } from '../model/errors.ts';
import type { Size } from '../model/levels.ts';
import type { EmbeddedProof } from './convert-master.ts';
import { engineFor } from './engines/engine.ts';
import { ExceptionRecords } from './engines/exception-records.ts';
import { countMarked, LOST } from './engines/marks.ts';
import { decodeExceptions } from './exceptions.ts';
import { type AnyImage, bandsOf } from './ycc-image.ts';

export function disproved(cause: string): PacvaultError {
  return new PacvaultError('proof', `The finished file failed its check and was not kept: ${cause}.`);
}

function wrongPixel(pixel: number, { width }: Size): PacvaultError {
  return disproved(
    `the pixel at ${pixel % width}, ${Math.floor(pixel / width)} is not what the source gives`,
  );
}

export function proveShape(
  found: Omit<Raster, 'samples'>,
  { width, height }: Size,
  sampleType: SampleType,
): void {
  if (found.width === width && found.height === height && found.sampleType === sampleType) return;
  throw disproved(
    `it is ${found.width} × ${found.height} ${found.sampleType}, not ${width} × ${height} ${sampleType}`,
  );
}

export function proveProfile(found: Uint8Array | null, embedded: Uint8Array | null): void {
  if (embedded && !(found && sameBytes(found, embedded)))
    throw disproved('its colour profile is missing or altered');
}

/**
 * Throws unless every sample is the plain transform of its source triple. Returns how many pixels
 * do not convert back to that triple; a rendering has no way back, so for one this is null.
 */
export function proveSamples(
  found: Raster,
  image: AnyImage,
  conversion: Conversion,
  exceptions?: ExceptionRecords,
): number | null {
  const comparison = engineFor(conversion).compare(bandsOf(image), found.samples, exceptions);
  if (comparison.wrongPixel !== null) throw wrongPixel(comparison.wrongPixel, image);
  return ENCODINGS[conversion.encoding].state === 'scene' ? countMarked(comparison.counts, LOST) : null;
}

/** The same for a master that is to give back every pixel, by its samples and the proof in its XMP. */
export async function proveMaster(
  found: { raster: Raster; xmp: Bytes | null },
  image: AnyImage,
  conversion: Conversion,
  { checksum, exceptions }: EmbeddedProof,
): Promise<number | null> {
  const { readXmp } = await import('../formats/common/xmp-reader.ts');
  const xmp = found.xmp && readXmp(found.xmp);
  const own = (name: string): string[] => xmp?.get(NAMESPACES.pacvault + name) ?? [];
  const [claimed] = own('PhotoYCCSHA256');
  // Masters of the first release have no checksum, and are none the worse.
  if (claimed !== checksum && (exceptions || claimed)) throw disproved('its checksum is missing or altered');
  if (!exceptions) return proveSamples(found.raster, image, conversion);
  const needed = new ExceptionRecords();
  proveSamples(found.raster, image, conversion, needed);
  const listed = await decodeExceptions(own('Exceptions'), image.width * image.height).catch(() => null);
  if (!listed || !sameBytes(listed, needed.bytes)) throw disproved('its exceptions are missing or altered');
  return 0;
}

/** For a resampled picture, whose pixels have no single source triple. */
export function proveEqual(found: Raster, expected: Raster): void {
  const pixel = firstDifference(expected.samples, found.samples);
  if (pixel >= 0) throw wrongPixel(pixel, expected);
}

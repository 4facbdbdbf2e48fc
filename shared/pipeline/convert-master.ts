// Converts a picture to a scene encoding, and gathers the proof that the file is to carry.
import type { Bytes } from '../base/bytes.ts';
import { newSha256 } from '../base/sha256.ts';
import type { Conversion } from '../colour/rendering/converter.ts';
import { newRaster } from '../formats/common/raster.ts';
import type { TransformName } from '../model/names.ts';
import { type ConvertedPixels, convertPixels, toClipCounts } from './convert-pixels.ts';
import { engineFor } from './engines/engine.ts';
import { addCounts, countMarked, LOST, MARK_COMBINATIONS } from './engines/marks.ts';
import { MasterEngine, masterEngine } from './engines/master-engine.ts';
import { ExceptionRecords } from './exceptions.ts';
import { type AnyImage, bandsOf } from './ycc-image.ts';

/** What shows, without the disc, that a master gives back the PhotoYCC values. */
export interface EmbeddedProof {
  checksum: string;
  /** Null unless it is an exact master. */
  exceptions: { count: number; bytes: Bytes } | null;
}

export interface MasterPixels extends ConvertedPixels {
  /** Absent where the encoding loses pixels. */
  proof?: EmbeddedProof;
}

/** Of the bytes Y, C1, C2 of every pixel. */
export function photoYccChecksum(image: AnyImage, transform: TransformName): Promise<string> {
  const hash = newSha256();
  for (const { triples } of bandsOf(image)) masterEngine('rimm16', transform).toBytes(triples, hash.update);
  return hash.digest();
}

/** One pass makes the samples and finds what they lose. An exact master is hashed in that pass too. */
async function convertInKernel(
  image: AnyImage,
  { encoding, transform }: Conversion,
  engine: MasterEngine,
): Promise<MasterPixels> {
  const raster = newRaster(image, 'uint16');
  const counts = new Int32Array(MARK_COMBINATIONS);
  const exact = encoding === 'rimm16-exact' ? { hash: newSha256(), records: new ExceptionRecords() } : null;
  for (const { first, triples } of bandsOf(image)) {
    const listeners = exact && {
      onException: (pixel: number): void => exact.records.add(first + pixel, triples[pixel]),
      onBytes: exact.hash.update,
    };
    addCounts(counts, engine.convertAndReturn(triples, raster.samples.subarray(3 * first), listeners));
  }
  const checksum = exact
    ? await exact.hash.digest()
    : countMarked(counts, LOST) === 0 && (await photoYccChecksum(image, transform));
  const proof = checksum ? { checksum, exceptions: exact && exact.records } : undefined;
  return { raster, clipped: toClipCounts(counts), proof };
}

export async function convertMaster(image: AnyImage, conversion: Conversion): Promise<MasterPixels> {
  const engine = engineFor(conversion);
  if (engine instanceof MasterEngine) return convertInKernel(image, conversion, engine);
  const pixels = convertPixels(image, conversion);
  for (const { first, triples } of bandsOf(image)) {
    const { counts } = engine.compare(triples, pixels.raster.samples.subarray(3 * first));
    if (countMarked(counts, LOST) > 0) return pixels;
  }
  const checksum = await photoYccChecksum(image, conversion.transform);
  return { ...pixels, proof: { checksum, exceptions: null } };
}

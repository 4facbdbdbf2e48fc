// Converts a picture to a scene encoding, and gathers the proof that the file is to carry.
import type { Bytes } from '../base/bytes.ts';
import { newSha256 } from '../base/sha256.ts';
import type { Conversion } from '../colour/rendering/converter.ts';
import { newRaster } from '../formats/common/raster.ts';
import type { TransformName } from '../model/names.ts';
import { type ConvertedPixels, convertPixels, toClipCounts } from './convert-pixels.ts';
import { engineFor } from './engines/engine.ts';
import { ExceptionRecords } from './engines/exception-records.ts';
import { countMarked, EXCEPTION, LOST } from './engines/marks.ts';
import { MasterEngine, masterEngine } from './engines/master-engine.ts';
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
  masterEngine('rimm16', transform).toBytes(bandsOf(image), hash.update);
  return hash.digest();
}

async function checksumProof(image: AnyImage, transform: TransformName): Promise<EmbeddedProof> {
  return { checksum: await photoYccChecksum(image, transform), exceptions: null };
}

/** One pass makes the samples and finds what they lose. An exact master is hashed in that pass too. */
async function convertInKernel(
  image: AnyImage,
  { encoding, transform }: Conversion,
  engine: MasterEngine,
): Promise<MasterPixels> {
  const raster = newRaster(image, 'uint16');
  if (encoding === 'rimm16-exact') {
    const [hash, records] = [newSha256(), new ExceptionRecords()];
    const counts = engine.convertAndReturn(bandsOf(image), raster.samples, {
      exceptions: records,
      onBytes: hash.update,
    });
    const exceptions = { count: countMarked(counts, EXCEPTION), bytes: records.bytes };
    return { raster, clipped: toClipCounts(counts), proof: { checksum: await hash.digest(), exceptions } };
  }
  const counts = engine.convertAndReturn(bandsOf(image), raster.samples, null);
  const proof = countMarked(counts, LOST) === 0 ? await checksumProof(image, transform) : undefined;
  return { raster, clipped: toClipCounts(counts), proof };
}

export async function convertMaster(image: AnyImage, conversion: Conversion): Promise<MasterPixels> {
  const engine = engineFor(conversion);
  if (engine instanceof MasterEngine) return convertInKernel(image, conversion, engine);
  const pixels = convertPixels(image, conversion);
  // A band at a time, since the first lost pixel settles it.
  for (const band of bandsOf(image))
    if (countMarked(engine.compare([band], pixels.raster.samples).counts, LOST) > 0) return pixels;
  return { ...pixels, proof: await checksumProof(image, conversion.transform) };
}

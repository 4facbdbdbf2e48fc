import type { Bytes } from '../base/bytes.ts';
import type { DecodedFile, FileTags, Format } from '../formats/common/format.ts';
import type { Raster } from '../formats/common/raster.ts';
import { FORMATS } from '../formats/formats.ts';
import { isEarlierEdition } from '../icc/profiles.ts';
import type { OutputSpec } from '../model/recipe.ts';
import { disproved, proveProfile, proveShape } from './proof.ts';

export interface FileRequest {
  spec: OutputSpec;
  /** A file on disk that claims to be this output. If it passes the proof, no new one is made. */
  existing?: Bytes;
}

/** Throws unless the samples are right. Returns how many pixels they lose, or null if they have no way back. */
type SampleProof = (found: DecodedFile) => number | null | Promise<number | null>;

/** Encodes a file and proves it. `bytes` is null if the existing file is sound. */
export async function encodeFile(
  raster: Raster,
  tags: FileTags,
  { spec, existing }: FileRequest,
  verify: boolean,
  proveSamples: SampleProof,
): Promise<{ bytes: Bytes | null; lostPixels: number | null }> {
  const format: Format = FORMATS[spec.format];
  const prove = async (file: Bytes): Promise<number | null> => {
    const checked = format.check?.(file);
    if (checked) {
      proveShape({ ...checked, sampleType: raster.sampleType }, raster, raster.sampleType);
      proveProfile(checked.icc, tags.icc);
      return null;
    }
    const found = await format.decode(file).catch((error: Error) => {
      throw disproved(`it does not decode (${error.message})`);
    });
    proveShape(found.raster, raster, raster.sampleType);
    if (!isEarlierEdition(found.icc, tags.icc)) proveProfile(found.icc, tags.icc);
    return format.exact ? proveSamples(found) : null;
  };

  // An existing file that fails the proof is simply made again.
  let lost = existing && (await prove(existing).catch(() => undefined));
  const bytes = lost === undefined ? await format.encode(raster, tags, spec.compression) : null;
  if (bytes && verify) lost = await prove(bytes);
  return { bytes, lostPixels: verify ? (lost ?? null) : null };
}

import type { Adjustments } from '../adjustments.ts';
import { type Bytes, sameBytes } from '../bytes.ts';
import { type EncodingName, ENCODINGS } from '../colour/encodings.ts';
import { PacvaultError } from '../errors.ts';
import type { Format } from '../formats/format.ts';
import { FORMATS } from '../formats/formats.ts';
import type { DecodedPicture } from '../photocd/image-pac.ts';
import type { Level, Size } from '../photocd/levels.ts';
import { adjustmentsFor, type LosslessEncoding, type OutputSpec } from '../recipe.ts';
import { spareBuffer } from '../spare-buffers.ts';
import { count } from '../words.ts';
import { fileTags, type Provenance } from './file-tags.ts';
import { paint, type Tally } from './paint.ts';
import { paintResized } from './paint-resized.ts';
import { disproved, proveEqual, proveSamples, proveShape } from './proof.ts';
import { fitWithin } from './resample.ts';
import { keepingEncoding, losslessEncoding, survey } from './survey.ts';
import { type AnyImage, cropImage, withWhole } from './ycc-image.ts';

export interface FileOrder {
  spec: OutputSpec;
  /** A file on disk that claims to be this output. If it passes the proof, no new one is made. */
  existing?: Bytes;
}

export interface FileFacts extends Size, Tally {
  level: Level;
  encoding: EncodingName;
  /** Null where it was not checked, and for a rendering, which has no way back. */
  lostPixels: number | null;
  /** Null where it was not checked. */
  lossless: boolean | null;
  /** When pixels were lost, the encoding that would keep them. */
  keptBy: LosslessEncoding | null;
}

export interface MadeFile {
  facts: FileFacts;
  /** Null if the existing file is sound. */
  bytes: Bytes | null;
}

export interface MakingOptions {
  provenance: Provenance;
  adjustments: Adjustments;
  verify: boolean;
}

function chooseEncoding({ encoding, transform }: OutputSpec, image: AnyImage, format: Format): EncodingName {
  if (encoding !== 'lossless') return encoding;
  const needs = losslessEncoding(image, transform);
  if (format.holds(ENCODINGS[needs])) return needs;
  const { lostInErimm16 } = survey(image, transform);
  throw new PacvaultError(
    'input',
    `Only ${needs} keeps every pixel of this picture, and ${format.label} cannot hold floats. Use TIFF, or erimm16, which would lose ${count(lostInErimm16, 'pixel')}.`,
  );
}

/** Paints, encodes and proves one file. `upright` is already turned and mirrored. */
export async function makeFile(
  picture: DecodedPicture,
  upright: AnyImage,
  { spec, existing }: FileOrder,
  options: MakingOptions,
): Promise<MadeFile> {
  const format: Format = FORMATS[spec.format];
  const adjustments = adjustmentsFor(spec, options.adjustments);
  const { crop } = adjustments;
  const image = crop ? withWhole(upright, (whole) => cropImage(whole, crop)) : upright;
  const encoding = chooseEncoding(spec, image, format);
  const conversion = { ...spec, encoding, look: adjustments };
  const size = fitWithin(image, spec.longestSide);
  const resized = size.width !== image.width || size.height !== image.height;
  const { raster, tally } = resized
    ? withWhole(image, (whole) => paintResized(whole, conversion, size))
    : paint(image, conversion);
  const tags = fileTags({
    picture,
    provenance: options.provenance,
    spec,
    encoding,
    adjustments,
    scale: size.width / image.width,
    tally,
  });

  const prove = async (file: Bytes): Promise<number | null> => {
    const found = await format.decode(file).catch((error: Error) => {
      throw disproved(`it does not decode (${error.message})`);
    });
    proveShape(found.raster, size, raster.sampleType);
    if (tags.icc && !(found.icc && sameBytes(found.icc, tags.icc)))
      throw disproved('its colour profile is missing or altered');
    if (!format.exact) return null;
    if (!resized) return proveSamples(found.raster, image, conversion);
    proveEqual(found.raster, raster);
    return null;
  };

  // An existing file that fails the proof is simply made again.
  let lost = existing && (await prove(existing).catch(() => undefined));
  const bytes = lost === undefined ? await format.encode(raster, tags, spec.compression) : null;
  if (bytes && options.verify) lost = await prove(bytes);
  if (bytes?.buffer !== raster.samples.buffer) spareBuffer(raster.samples.buffer);

  const lostPixels = options.verify ? (lost ?? null) : null;
  const lossless = options.verify ? lostPixels === 0 : null;
  const keptBy = lostPixels ? keepingEncoding(image, conversion, tally) : null;
  return {
    bytes,
    facts: { level: picture.level, ...size, encoding, ...tally, lostPixels, lossless, keptBy },
  };
}

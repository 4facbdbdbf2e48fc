import type { Bytes } from '../base/bytes.ts';
import { count } from '../base/words.ts';
import { ENCODINGS } from '../colour/encodings.ts';
import type { Format } from '../formats/common/format.ts';
import { FORMATS } from '../formats/formats.ts';
import type { Adjustments } from '../model/adjustments.ts';
import { PacvaultError } from '../model/errors.ts';
import type { Measured } from '../model/fixity.ts';
import { DNG_ENCODING, type EncodingName, WIDE_DNG_ENCODING } from '../model/names.ts';
import type { FileFacts, OutputSpec } from '../model/recipe.ts';
import { convertMaster, type MasterPixels } from './convert-master.ts';
import { convertRendered, type RenderedPixels } from './convert-rendered.ts';
import { encodeFile, type FileRequest } from './encode-file.ts';
import { fileTags, type Provenance, type ScanFacts } from './file-tags.ts';
import { proveEqual, proveMaster, proveSamples } from './proof.ts';
import { adjustmentsFor, isRendered } from './recipes/output-spec.ts';
import { exceedsDng, keepingEncoding, losslessEncoding, survey } from './survey.ts';
import type { AnyImage } from './ycc-image.ts';

export interface MadeFile {
  facts: FileFacts;
  /** Null if the existing file is sound. */
  bytes: Bytes | null;
  /** Of `bytes`. A worker thread adds it, since the host's one thread could not hash for many workers. */
  measured?: Measured;
}

export interface FileOptions {
  provenance: Provenance;
  adjustments: Adjustments;
  verify: boolean;
}

function chooseEncoding({ encoding, transform }: OutputSpec, image: AnyImage, format: Format): EncodingName {
  if (encoding === DNG_ENCODING && exceedsDng(image, transform)) return WIDE_DNG_ENCODING;
  if (encoding !== 'lossless') return encoding;
  const needs = losslessEncoding(image, transform);
  if (format.holds(ENCODINGS[needs])) return needs;
  const { lostInErimm16 } = survey(image, transform);
  throw new PacvaultError(
    'input',
    `Only ${needs} keeps every pixel of this picture, and ${format.label} cannot hold floats. Use TIFF, or erimm16, which would lose ${count(lostInErimm16, 'pixel')}.`,
  );
}

/** Converts, encodes and proves one file. `upright` is already turned and mirrored. */
export async function makeFile(
  picture: ScanFacts,
  upright: AnyImage,
  request: FileRequest,
  options: FileOptions,
): Promise<MadeFile> {
  const { spec } = request;
  const format: Format = FORMATS[spec.format];
  const adjustments = adjustmentsFor(spec, options.adjustments);
  const encoding = chooseEncoding(spec, upright, format);
  const conversion = { ...spec, encoding, look: adjustments };
  const pixels: MasterPixels & Partial<RenderedPixels> = isRendered(spec.encoding)
    ? convertRendered(picture, upright, spec, adjustments, conversion)
    : await convertMaster(upright, conversion);
  const { raster, clipped, proof, framed, source = upright } = pixels;
  const size = { width: raster.width, height: raster.height };
  const tags = fileTags({
    picture,
    provenance: options.provenance,
    spec,
    encoding,
    adjustments: options.adjustments,
    framed,
    clipped,
    proof,
  });

  const { bytes, lostPixels } = await encodeFile(raster, tags, request, options.verify, (found) => {
    if (proof) return proveMaster(found, upright, conversion, proof);
    if (source) return proveSamples(found.raster, source, conversion);
    proveEqual(found.raster, raster);
    return null;
  });
  const lossless = options.verify ? lostPixels === 0 : null;
  const keptBy = lostPixels ? keepingEncoding(upright, conversion, clipped) : null;
  const exceptions = proof?.exceptions?.count ?? null;
  return {
    bytes,
    facts: {
      level: picture.level,
      ...size,
      encoding,
      ...clipped,
      lostPixels,
      lossless,
      keptBy,
      exceptions,
      border: framed?.border ?? null,
    },
  };
}

// For a file that does not give back the PhotoYCC values: its colours are taken as they are.
import type { DecodedFile } from '../formats/common/format.ts';
import { turnRaster } from '../formats/common/orientation.ts';
import { PacvaultError } from '../model/errors.ts';
import type { EncodingName } from '../model/names.ts';
import { DEFAULT_OUTPUT, type OutputSpec } from '../model/recipe.ts';
import { encodeFile, type FileRequest } from '../pipeline/encode-file.ts';
import { fileTags } from '../pipeline/file-tags.ts';
import { proveEqual } from '../pipeline/proof.ts';
import { LOOK_CHOICE_NAMES } from '../pipeline/recipes/look.ts';
import { adjustmentsFor, isRendered } from '../pipeline/recipes/output-spec.ts';
import type { Derived } from '../pipeline/tasks.ts';
import { type ColourSpace, colourSpaceOf } from './colour-space.ts';
import { convertRaster } from './convert-raster.ts';
import { type Lineage, withSettled } from './lineage.ts';
import { hasProof, type PictureFile } from './picture-file.ts';

/** Refuses what such a file cannot give, and a choice that it would not feel. */
function encodingFor(spec: OutputSpec, file: PictureFile, { state, label }: ColourSpace): EncodingName {
  const { encoding, transform } = spec;
  if (state === 'rendered' && !isRendered(encoding)) {
    throw new PacvaultError(
      'input',
      `It is a rendering (${label}), and a rendering can never become a scene master: the scene is no longer in it. Choose a rendered encoding, such as romm16 or srgb.`,
    );
  }
  if (encoding === 'lossless' || encoding === 'rimm16-exact' || encoding === 'photoycc') {
    throw new PacvaultError(
      'input',
      `Only the disc or a master whose proof holds can give ${encoding}, and this file ${hasProof(file) ? 'fails its' : 'has no'} proof. Choose another encoding, such as rimm16 or fp-rimm32.`,
    );
  }
  const look = LOOK_CHOICE_NAMES.find((name) => spec[name] !== undefined);
  if (state === 'rendered' && look)
    throw new PacvaultError(
      'usage',
      `It is a rendering already, so the choice of ${look === 'inputProfile' ? 'input profile' : look}, which acts on the scene, would change nothing.`,
    );
  if (transform !== DEFAULT_OUTPUT.transform && transform !== file.transform && !file.header.isYcc)
    throw new PacvaultError(
      'usage',
      'It does not give back the PhotoYCC values, so another transform would change nothing.',
    );
  if (spec.chroma === 'guided')
    throw new PacvaultError(
      'usage',
      'It does not give back the PhotoYCC values, so it has no stored chroma for guided chroma to enlarge.',
    );
  return encoding;
}

export async function deriveAsDecoded(
  file: PictureFile,
  decoded: DecodedFile,
  lineage: Lineage,
  request: FileRequest,
  verify: boolean,
): Promise<{ file: Derived['files'][number]; remarks: string[] }> {
  const { spec } = request;
  const space = await colourSpaceOf(file, decoded.raster, spec);
  const encoding = encodingFor(spec, file, space);
  const adjustments = adjustmentsFor(spec, lineage.adjustments);
  const upright = turnRaster(decoded.raster, decoded.turn);
  const pixels = convertRaster(upright, space, spec, { ...spec, encoding, look: adjustments });
  const { raster, clipped, framed } = pixels;
  const { picture } = lineage;
  const provenance = file.header.isYcc
    ? lineage.provenance
    : withSettled(lineage.provenance, file, space.state, [
        ...(framed.crop ? ['Crop'] : []),
        ...(spec.sharpen ? ['Sharpen'] : []),
      ]);
  const tags = fileTags({
    picture,
    provenance,
    spec,
    encoding,
    adjustments: lineage.adjustments,
    framed,
    clipped,
  });
  const { bytes } = await encodeFile(pixels.raster, tags, request, verify, (found) => {
    proveEqual(found.raster, raster);
    return null;
  });

  const { width, height } = raster;
  const unproved = { lostPixels: null, lossless: verify ? false : null, keptBy: null, exceptions: null };
  const remarks = [
    space.remark,
    space.state === 'scene' &&
      !hasProof(file) &&
      `It has no proof, so its ${space.label} samples were decoded as they are. They may lack some of what the disc held.`,
  ];
  return {
    file: {
      bytes,
      facts: {
        level: picture.level,
        width,
        height,
        encoding,
        ...clipped,
        ...unproved,
        border: framed.border,
      },
    },
    remarks: remarks.filter((remark) => typeof remark === 'string'),
  };
}

import type { Bytes } from '../base/bytes.ts';
import { compressJpeg } from '../formats/jpeg/baseline.ts';
import { addRotations, type Adjustments } from '../model/adjustments.ts';
import type { PictureSource } from '../model/damage.ts';
import { DEFAULT_OUTPUT } from '../model/recipe.ts';
import { decodePicture } from '../photocd/image-pac.ts';
import { convertRendered } from './convert-rendered.ts';
import { toYccImage } from './ycc-image.ts';

const QUALITY = 85;

/** An sRGB JPEG of Base/4, 384 pixels long before any crop. */
export async function makeThumbnail(source: PictureSource, adjustments: Adjustments): Promise<Bytes> {
  using picture = decodePicture(source, 'base/4');
  using image = toYccImage(
    picture.planes,
    addRotations(picture.header.rotation, adjustments.rotate),
    adjustments.mirror,
  );
  const spec = { ...DEFAULT_OUTPUT, encoding: 'srgb' } as const;
  const pixels = convertRendered(picture, image, spec, adjustments, { ...spec, look: adjustments });
  return compressJpeg(pixels.raster, QUALITY);
}

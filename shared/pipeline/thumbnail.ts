import { addRotations, type Adjustments } from '../adjustments.ts';
import type { Bytes } from '../bytes.ts';
import { compressJpeg } from '../formats/libjpeg.ts';
import { decodePicture } from '../photocd/image-pac.ts';
import { sparePlanes } from '../photocd/planes.ts';
import type { PictureSource } from '../photocd/source.ts';
import { DEFAULT_OUTPUT } from '../recipe.ts';
import { paint } from './paint.ts';
import { cropImage, toYccImage } from './ycc-image.ts';

const QUALITY = 85;

/** An sRGB JPEG of Base/4, 384 pixels long before any crop. */
export function makeThumbnail(source: PictureSource, adjustments: Adjustments): Promise<Bytes> {
  const { header, planes } = decodePicture(source, 'base/4');
  const image = cropImage(
    toYccImage(planes, addRotations(header.rotation, adjustments.rotate), adjustments.mirror),
    adjustments.crop,
  );
  sparePlanes(planes);
  return compressJpeg(
    paint(image, { ...DEFAULT_OUTPUT, encoding: 'srgb', look: adjustments }).raster,
    QUALITY,
  );
}

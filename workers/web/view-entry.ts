import { expose, transfer } from 'comlink';
import { NO_ADJUSTMENTS } from '../../shared/adjustments.ts';
import { decodePicture } from '../../shared/photocd/image-pac.ts';
import type { PictureSource } from '../../shared/photocd/source.ts';
import { paint } from '../../shared/pipeline/paint.ts';
import { toYccImage } from '../../shared/pipeline/ycc-image.ts';
import { DEFAULT_OUTPUT } from '../../shared/recipe.ts';
import { fetchSealed } from './requests.ts';

async function render(pictureId: string): Promise<ImageBitmap> {
  const { header, planes } = decodePicture(
    await fetchSealed<PictureSource>(`viewing/sources/${pictureId}`),
    'max',
  );
  const { width, height, samples } = paint(toYccImage(planes, header.rotation), {
    ...DEFAULT_OUTPUT,
    encoding: 'srgb',
    look: NO_ADJUSTMENTS,
  }).raster;
  const image = new ImageData(width, height);
  const rgba = image.data.fill(255);
  for (let i = 0; i < samples.length; i++) rgba[i + Math.floor(i / 3)] = samples[i];
  const bitmap = await createImageBitmap(image);
  return transfer(bitmap, [bitmap]);
}

const api = { render };
export type ViewApi = typeof api;

expose(api);

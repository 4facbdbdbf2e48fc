import type { Size } from '../photocd/levels.ts';
import { cropBox, placement } from '../pipeline/ycc-image.ts';
import { type Framing, turnedSize, undoing } from './framing.ts';
import type { IndexedImage } from './indexed-image.ts';

/** An image seen through a framing. The pixel at (x, y) is `image.indices[origin + x * right + y * down]`. */
export interface FramedImage extends Size {
  image: IndexedImage;
  origin: number;
  right: number;
  down: number;
}

export function framedSize(size: Size, { rotate, crop }: Framing): Size {
  const { width, height } = cropBox(turnedSize(size, rotate), crop);
  return { width, height };
}

export function frameImage(image: IndexedImage, framing: Framing): FramedImage {
  const upright = turnedSize(image, framing.rotate);
  const back = undoing(framing);
  const { origin, right, down } = placement(upright, back.rotate, back.mirror);
  const { x, y, width, height } = cropBox(upright, framing.crop);
  return { image, width, height, origin: origin + x * right + y * down, right, down };
}

/** The palette index of a pixel. */
export function indexAt({ image, origin, right, down }: FramedImage, x: number, y: number): number {
  return image.indices[origin + x * right + y * down];
}

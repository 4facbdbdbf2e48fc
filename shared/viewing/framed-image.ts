import { clamp } from '../base/clamp.ts';
import type { Rotation } from '../model/adjustments.ts';
import type { Size } from '../model/levels.ts';
import { radians, toScan } from '../pipeline/finishing/straighten.ts';
import { cropBox } from '../pipeline/ycc-image.ts';
import { type Framing, turnedSize, undoing } from './framing.ts';
import type { IndexedImage } from './indexed-image.ts';

export interface Straightening {
  /** Upright, and uncropped. */
  scan: Size;
  /** Where the top left corner of what is shown lies in the scan, and the direction of its rows there. */
  corner: [x: number, y: number];
  cos: number;
  sin: number;
}

/** Where the middle of a shown pixel lies in the scan. */
export function scanPlace({ corner, cos, sin }: Straightening, x: number, y: number): [x: number, y: number] {
  return [corner[0] + cos * (x + 0.5) - sin * (y + 0.5), corner[1] + sin * (x + 0.5) + cos * (y + 0.5)];
}

/** An image seen through a framing. The pixel at (x, y) is `image.indices[origin + x * right + y * down]`. */
export interface FramedImage extends Size {
  image: IndexedImage;
  origin: number;
  right: number;
  down: number;
  /** Where this is present, `origin`, `right` and `down` lead through its `scan`. */
  straightening?: Straightening;
}

export function framedSize(size: Size, { rotate, crop }: Framing): Size {
  const { width, height } = cropBox(turnedSize(size, rotate), crop);
  return { width, height };
}

/** Where the stored pixel (0, 0) lands, and how far one step right or down in the stored picture moves it. */
function placement(
  size: Size,
  rotation: Rotation,
  mirror: boolean,
): Pick<FramedImage, 'origin' | 'right' | 'down'> {
  const { width, height } = size;
  const columns = turnedSize(size, rotation).width;
  const place = (x: number, y: number): number => {
    const [column, row] = {
      0: [x, y],
      90: [y, width - 1 - x],
      180: [width - 1 - x, height - 1 - y],
      270: [height - 1 - y, x],
    }[rotation];
    return row * columns + (mirror ? columns - 1 - column : column);
  };
  const origin = place(0, 0);
  return { origin, right: place(1, 0) - origin, down: place(0, 1) - origin };
}

export function frameImage(image: IndexedImage, framing: Framing): FramedImage {
  const upright = turnedSize(image, framing.rotate);
  const back = undoing(framing);
  const { origin, right, down } = placement(upright, back.rotate, back.mirror);
  const { x, y, width, height } = cropBox(upright, framing.crop);
  if (!framing.straighten)
    return { image, width, height, origin: origin + x * right + y * down, right, down };
  const angle = radians(framing.straighten);
  const corner = toScan(upright, framing.straighten, x, y);
  const straightening = { scan: upright, corner, cos: Math.cos(angle), sin: Math.sin(angle) };
  return { image, width, height, origin, right, down, straightening };
}

/** The palette index of a pixel, or in a straightened picture of the nearest one. */
export function indexAt(
  { image, origin, right, down, straightening }: FramedImage,
  x: number,
  y: number,
): number {
  if (straightening) {
    const place = scanPlace(straightening, x, y);
    x = clamp(Math.floor(place[0]), 0, straightening.scan.width - 1);
    y = clamp(Math.floor(place[1]), 0, straightening.scan.height - 1);
  }
  return image.indices[origin + x * right + y * down];
}

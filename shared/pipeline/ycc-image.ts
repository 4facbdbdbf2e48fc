import type { Crop, Rotation } from '../adjustments.ts';
import type { Size } from '../photocd/levels.ts';
import { doublePlane, type Planes } from '../photocd/planes.ts';
import { takeBuffer } from '../spare-buffers.ts';

/** The unpacked picture: a triple for every pixel, with chroma at full size. "Lossless" means faithful to this. */
export interface YccImage extends Size {
  triples: Uint32Array<ArrayBuffer>;
}

const TILE = 32;

/** Where the stored pixel (0, 0) lands, and how far one step right or down in the stored picture moves it. */
export function placement(
  { width, height }: Size,
  rotation: Rotation,
  mirror: boolean,
): Size & { origin: number; right: number; down: number } {
  const [w, h] = rotation % 180 === 0 ? [width, height] : [height, width];
  const place = (x: number, y: number): number => {
    const [column, row] = {
      0: [x, y],
      90: [y, width - 1 - x],
      180: [width - 1 - x, height - 1 - y],
      270: [height - 1 - y, x],
    }[rotation];
    return row * w + (mirror ? w - 1 - column : column);
  };
  const origin = place(0, 0);
  return { width: w, height: h, origin, right: place(1, 0) - origin, down: place(0, 1) - origin };
}

/** Doubles the chroma, then turns anticlockwise, then mirrors left to right. */
export function toYccImage(planes: Planes, rotation: Rotation, mirror = false): YccImage {
  const [{ width, height, samples: y }] = planes;
  const c1 = doublePlane(planes[1]).samples;
  const c2 = doublePlane(planes[2]).samples;
  const { origin, right, down, ...size } = placement(planes[0], rotation, mirror);
  const triples = new Uint32Array(takeBuffer(4 * width * height));
  for (let top = 0; top < height; top += TILE) {
    for (let x = 0; x < width; x++) {
      for (let row = top; row < Math.min(height, top + TILE); row++) {
        const from = row * width + x;
        triples[origin + x * right + row * down] = (c1[from] << 16) | (c2[from] << 8) | y[from];
      }
    }
  }
  return { ...size, triples };
}

/** The crop in whole pixels, never empty and never outside the picture. */
export function cropBox({ width, height }: Size, crop: Crop | null): Size & { x: number; y: number } {
  if (!crop) return { x: 0, y: 0, width, height };
  const x = Math.min(width - 1, Math.round(crop.x * width));
  const y = Math.min(height - 1, Math.round(crop.y * height));
  const extent = (fraction: number, whole: number, start: number): number =>
    Math.max(1, Math.min(whole - start, Math.round(fraction * whole)));
  return { x, y, width: extent(crop.width, width, x), height: extent(crop.height, height, y) };
}

export function cropImage(image: YccImage, crop: Crop | null): YccImage {
  if (!crop) return image;
  const { x, y, width, height } = cropBox(image, crop);
  const triples = new Uint32Array(width * height);
  for (let row = 0; row < height; row++) {
    const start = (y + row) * image.width + x;
    triples.set(image.triples.subarray(start, start + width), row * width);
  }
  return { width, height, triples };
}

import type { Crop, Rotation } from '../adjustments.ts';
import { kernelWith, SCRATCH } from '../kernel/kernel.ts';
import type { Size } from '../photocd/levels.ts';
import type { Planes } from '../photocd/planes.ts';
import { spareBuffer, takeBuffer } from '../spare-buffers.ts';

/** The unpacked picture: a triple for every pixel, with chroma at full size. "Lossless" means faithful to this. */
export interface YccImage extends Size {
  triples: Uint32Array<ArrayBuffer>;
}

/** Whole rows, from the pixel `first` on. */
export interface Band {
  first: number;
  triples: Uint32Array;
}

/** The same picture, made a band at a time whenever it is gone through, which spares four bytes a pixel. */
export interface BandedImage extends Size {
  /** In no set order. A band lasts until the next, and nothing may be unpacked in between. */
  bands(): Iterable<Band>;
}

export type AnyImage = YccImage | BandedImage;

/** Rows of the result made at a time: few enough to stay in the cache, and a divisor of every level's sides. */
const BAND = 32;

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

/** Doubles the chroma, then turns anticlockwise, then mirrors left to right. It goes on reading `planes`. */
export function unpack([y, c1, c2]: Planes, rotation: Rotation, mirror = false): BandedImage {
  const pixels = y.samples.length;
  const whole = placement(y, rotation, mirror);
  const sideways = rotation % 180 !== 0;
  const band = sideways ? { width: BAND, height: y.height } : { width: y.width, height: BAND };
  const bandPixels = band.width * band.height;
  const { origin, right, down } = placement(band, rotation, mirror);
  // In the kernel: the planes, then one band's chroma, then its triples.
  const chromaAt = SCRATCH + 1.5 * pixels;
  const packedAt = chromaAt + 2 * bandPixels;

  function* bands(): Generator<Band> {
    const { kernel, heap } = kernelWith(1.5 * pixels + 6 * bandPixels);
    heap.set(y.samples, SCRATCH);
    heap.set(c1.samples, SCRATCH + pixels);
    heap.set(c2.samples, SCRATCH + 1.25 * pixels);
    const triples = new Uint32Array(heap.buffer, packedAt, bandPixels);
    for (let start = 0; start < whole.height; start += BAND) {
      const [left, top] = sideways ? [start, 0] : [0, start];
      kernel.packTriples(
        SCRATCH,
        y.width,
        y.height,
        left,
        top,
        band.width,
        band.height,
        chromaAt,
        packedAt + 4 * origin,
        4 * right,
        4 * down,
      );
      yield { first: whole.origin + left * whole.right + top * whole.down - origin, triples };
    }
  }
  return { width: whole.width, height: whole.height, bands };
}

export function bandsOf(image: AnyImage): Iterable<Band> {
  return 'bands' in image ? image.bands() : [{ first: 0, triples: image.triples }];
}

export function heldWhole(image: AnyImage): YccImage {
  if ('triples' in image) return image;
  const { width, height } = image;
  const triples = new Uint32Array(takeBuffer(4 * width * height));
  for (const band of image.bands()) triples.set(band.triples, band.first);
  return { width, height, triples };
}

/** Lends the picture whole. What `use` returns must not share its memory. */
export function withWhole<T>(image: AnyImage, use: (whole: YccImage) => T): T {
  const whole = heldWhole(image);
  const result = use(whole);
  if (whole !== image) spareBuffer(whole.triples.buffer);
  return result;
}

export function toYccImage(planes: Planes, rotation: Rotation, mirror = false): YccImage {
  return heldWhole(unpack(planes, rotation, mirror));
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

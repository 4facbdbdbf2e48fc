import { bufferPool, type Pooled, pooled } from '../base/buffer-pool.ts';
import { SCRATCH, workspaceOf } from '../kernel/workspace.ts';
import type { Crop, Rotation } from '../model/adjustments.ts';
import type { Level, Size } from '../model/levels.ts';
import { inWorkspace, type Planes, transposed } from '../photocd/planes.ts';
import type { Band } from './engines/band.ts';
import { type ChromaSiting, guidedRows } from './finishing/guided-chroma.ts';

/** The unpacked picture: a triple for every pixel, with chroma at full size. "Lossless" means faithful to this. */
export interface YccImage extends Size {
  triples: Uint32Array<ArrayBuffer>;
}

/** The same picture, made a band at a time whenever it is gone through, which spares four bytes a pixel. */
export interface BandedImage extends Size {
  /** A band lasts until the next, and nothing may be unpacked from the same planes in between. */
  bands(): Iterable<Band>;
}

export type AnyImage = YccImage | BandedImage;

/** Rows of the result made at a time: few enough to stay in the cache, and a divisor of every level's sides. */
const BAND = 8;

/** Which way the stored planes, transposed if need be, are read. */
const directionsOf = (rotation: Rotation, mirror: boolean): { upwards: boolean; backwards: boolean } => ({
  upwards: rotation === 90 || rotation === 180,
  backwards: (rotation === 180 || rotation === 270) !== mirror,
});

/** Of what `unpack` gives. 4Base has no chroma of its own, so its samples are those of Base. */
export function chromaSiting(level: Level, rotation: Rotation, mirror: boolean): ChromaSiting {
  const { upwards, backwards } = directionsOf(rotation, mirror);
  const pitch = level === '4base' ? 4 : 2;
  return { pitch, left: backwards ? pitch - 1 : 0, top: upwards ? pitch - 1 : 0 };
}

/** Doubles the chroma, then turns anticlockwise, then mirrors left to right. It goes on reading `planes`. */
export function unpack(planes: Planes, rotation: Rotation, mirror = false): BandedImage {
  // Chroma doubles alike along rows and columns, so the planes can be transposed first. They cannot be
  // flipped first, since it is sited on the top left.
  const stored = inWorkspace(planes);
  const [{ width, height, samples }] = rotation % 180 === 0 ? stored : transposed(stored);
  const { upwards, backwards } = directionsOf(rotation, mirror);
  const { kernel, heap } = workspaceOf(samples);
  const packedAt = SCRATCH + 2 * width;

  function* bands(): Generator<Band> {
    const triples = new Uint32Array(heap.buffer, packedAt, BAND * width);
    for (let top = 0; top < height; top += BAND) {
      const firstRow = upwards ? height - BAND - top : top;
      // In stored order even for a picture that is read upwards, since a processor fetches ahead of that.
      for (let i = 0; i < BAND; i++) {
        const out = packedAt + 4 * width * (upwards ? BAND - 1 - i : i);
        kernel.packRow(samples.byteOffset, width, height, firstRow + i, backwards, SCRATCH, out);
      }
      yield { first: top * width, triples };
    }
  }
  return { width, height, bands };
}

export function bandsOf(image: AnyImage): Iterable<Band> {
  return 'bands' in image ? image.bands() : [{ first: 0, triples: image.triples }];
}

/** From the top. A row lasts until the next. */
export function* rowsOf(image: AnyImage): Generator<Uint32Array> {
  for (const { triples } of bandsOf(image))
    for (let at = 0; at < triples.length; at += image.width) yield triples.subarray(at, at + image.width);
}

/** The picture in one array. */
export function unbanded(image: AnyImage): YccImage & Pooled {
  if ('triples' in image) return pooled({ ...image }, () => undefined);
  const { width, height } = image;
  const triples = new Uint32Array(bufferPool.take(4 * width * height));
  for (const band of bandsOf(image)) triples.set(band.triples, band.first);
  return pooled({ width, height, triples }, () => bufferPool.release(triples.buffer));
}

export function toYccImage(planes: Planes, rotation: Rotation, mirror = false): YccImage & Pooled {
  return unbanded(unpack(planes, rotation, mirror));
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

export function cropImage(whole: AnyImage, crop: Crop | null): AnyImage {
  if (!crop) return whole;
  const { x, y, width, height } = cropBox(whole, crop);
  function* bands(): Generator<Band> {
    let row = 0;
    for (const triples of rowsOf(whole)) {
      if (row >= y) yield { first: (row - y) * width, triples: triples.subarray(x, x + width) };
      if (++row === y + height) return;
    }
  }
  return { width, height, bands };
}

/** Worked out anew each time that it is gone through, which takes 30 ms at 16Base and spares 25 MB. */
export function withGuidedChroma(image: AnyImage, siting: ChromaSiting): BandedImage {
  const { width, height } = image;
  function* bands(): Generator<Band> {
    let y = 0;
    for (const triples of guidedRows(image, rowsOf(image), siting)) yield { first: width * y++, triples };
  }
  return { width, height, bands };
}

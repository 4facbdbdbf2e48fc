import { lumaOf } from '../colour/triple.ts';
import type { Crop } from '../model/adjustments.ts';
import { levelSize } from '../model/levels.ts';
import type { BorderFinding } from '../model/recipe.ts';
import { cropInside } from './finishing/border-crop.ts';
import type { Border, LumaPlane } from './finishing/border-geometry.ts';
import { findBorder } from './finishing/border.ts';
import { type AnyImage, rowsOf } from './ycc-image.ts';

/** A higher level is averaged, and a lower one's pixels are repeated. */
function lumaAtBase(image: AnyImage): LumaPlane {
  const step = Math.max(image.width, image.height) / levelSize('base').width;
  const [width, height] = [image.width, image.height].map((length) => Math.max(1, Math.round(length / step)));
  const luma = new Float32Array(width * height);
  /** The pixels that the `i`th of `count` covers, along a side of `length`. */
  const spanOf = (i: number, count: number, length: number): [first: number, end: number] => {
    const first = Math.floor((i * length) / count);
    return [first, Math.max(first + 1, Math.floor(((i + 1) * length) / count))];
  };
  const columns = Array.from({ length: width }, (_, x) => spanOf(x, width, image.width));
  const rows = rowsOf(image);
  const sums = new Int32Array(image.width);
  for (let y = 0, read = 0; y < height; y++) {
    const [top, bottom] = spanOf(y, height, image.height);
    if (bottom > read) sums.fill(0);
    for (; read < bottom; read++) {
      const row = rows.next().value as Uint32Array;
      for (let x = 0; x < sums.length; x++) sums[x] += lumaOf(row[x]);
    }
    for (let x = 0; x < width; x++) {
      const [left, right] = columns[x];
      let sum = 0;
      for (let i = left; i < right; i++) sum += sums[i];
      luma[y * width + x] = sum / ((right - left) * (bottom - top));
    }
  }
  return { width, height, luma };
}

/** For a recipe's further outputs. */
const found = new WeakMap<AnyImage, ReturnType<typeof findBorder>>();

/** It reads nothing but the picture, so a master gives the same answer as its disc. */
export function borderOf(upright: AnyImage): Border | 'none' | 'unsure' {
  const border = found.get(upright) ?? findBorder(lumaAtBase(upright));
  found.set(upright, border);
  return border;
}

/** The crop that leaves out the border of a picture that is straightened by `angle`, if one is found. */
export function cropBorder(upright: AnyImage, angle: number): { crop: Crop | null; border: BorderFinding } {
  const border = borderOf(upright);
  return typeof border === 'string'
    ? { crop: null, border }
    : { crop: cropInside(border, angle), border: 'cropped' };
}

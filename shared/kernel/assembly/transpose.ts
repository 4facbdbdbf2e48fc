import { highBytes, lowBytes } from './planes';

const TILE = 16;

/** Interleaves the bytes of the four quarters of a tile's rows. Doing so twice transposes it. */
function interleave(from: usize, fromStride: i32, to: usize, toStride: i32): void {
  const quarter = (TILE / 4) * fromStride;
  for (let row = 0; row < TILE / 4; row++, from += fromStride, to += 4 * toStride) {
    const a = v128.load(from);
    const b = v128.load(from + quarter);
    const c = v128.load(from + 2 * quarter);
    const d = v128.load(from + 3 * quarter);
    const lowAC = inline.always(lowBytes(a, c));
    const lowBD = inline.always(lowBytes(b, d));
    const highAC = inline.always(highBytes(a, c));
    const highBD = inline.always(highBytes(b, d));
    v128.store(to, inline.always(lowBytes(lowAC, lowBD)));
    v128.store(to + toStride, inline.always(highBytes(lowAC, lowBD)));
    v128.store(to + 2 * toStride, inline.always(lowBytes(highAC, highBD)));
    v128.store(to + 3 * toStride, inline.always(highBytes(highAC, highBD)));
  }
}

/** Columns transposed together. The rows that they become are written in order, which a processor foresees. */
const STRIP = 32;

/** `width` is a multiple of 32 and `height` of 16. `work` has room for a tile. */
export function transposePlane(plane: usize, width: i32, height: i32, work: usize, out: usize): void {
  for (let left = 0; left < width; left += STRIP) {
    for (let y = 0; y < height; y += TILE) {
      for (let x = left; x < left + STRIP; x += TILE) {
        inline.always(interleave(plane + y * width + x, width, work, TILE));
        inline.always(interleave(work, TILE, out + x * height + y, height));
      }
    }
  }
}

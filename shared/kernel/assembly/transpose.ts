import { highBytes, lowBytes } from './planes';

const TILE = 16;
/** Rows taken together, so that each column of them fills a cache line of the result. */
const STRIP = 64;

/** Interleaves the upper eight rows of a tile with the lower eight. Doing so four times transposes it. */
function riffle(from: usize, fromStride: i32, to: usize, toStride: i32): void {
  for (let row = 0; row < TILE / 2; row++) {
    const upper = v128.load(from + row * fromStride);
    const lower = v128.load(from + (row + TILE / 2) * fromStride);
    v128.store(to + 2 * row * toStride, inline.always(lowBytes(upper, lower)));
    v128.store(to + (2 * row + 1) * toStride, inline.always(highBytes(upper, lower)));
  }
}

/** `width` is a multiple of TILE and `height` of STRIP. `work` has room for two tiles. */
export function transpose(plane: usize, width: i32, height: i32, work: usize, out: usize): void {
  const other = work + TILE * TILE;
  for (let strip = 0; strip < height; strip += STRIP) {
    for (let x = 0; x < width; x += TILE) {
      for (let y = strip; y < strip + STRIP; y += TILE) {
        inline.always(riffle(plane + y * width + x, width, work, TILE));
        inline.always(riffle(work, TILE, other, TILE));
        inline.always(riffle(other, TILE, work, TILE));
        inline.always(riffle(work, TILE, out + x * height + y, height));
      }
    }
  }
}

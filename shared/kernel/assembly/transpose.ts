import { highBytes, lowBytes } from './planes';

const TILE = 16;

/** Interleaves the upper eight rows of a tile with the lower eight. Doing so four times transposes it. */
function riffle(from: usize, fromStride: i32, to: usize, toStride: i32): void {
  for (let row = 0; row < TILE / 2; row++) {
    const upper = v128.load(from + row * fromStride);
    const lower = v128.load(from + (row + TILE / 2) * fromStride);
    v128.store(to + 2 * row * toStride, inline.always(lowBytes(upper, lower)));
    v128.store(to + (2 * row + 1) * toStride, inline.always(highBytes(upper, lower)));
  }
}

/** Rows transposed together, so that each column fills a cache line. It divides every plane's height. */
const STRIP = 64;

/** `work` has room for two tiles. */
export function transposePlane(plane: usize, width: i32, height: i32, work: usize, out: usize): void {
  const other = work + TILE * TILE;
  for (let top = 0; top < height; top += STRIP) {
    for (let x = 0; x < width; x += TILE) {
      for (let y = top; y < top + STRIP; y += TILE) {
        inline.always(riffle(plane + y * width + x, width, work, TILE));
        inline.always(riffle(work, TILE, other, TILE));
        inline.always(riffle(other, TILE, work, TILE));
        inline.always(riffle(work, TILE, out + x * height + y, height));
      }
    }
  }
}

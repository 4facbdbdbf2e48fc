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

/** Transposes the rows from `top` up to `bottom`, in whole tiles. `work` has room for two of those. */
export function transposeRows(
  plane: usize,
  width: i32,
  height: i32,
  top: i32,
  bottom: i32,
  work: usize,
  out: usize,
): void {
  const other = work + TILE * TILE;
  for (let x = 0; x < width; x += TILE) {
    for (let y = top; y < bottom; y += TILE) {
      inline.always(riffle(plane + y * width + x, width, work, TILE));
      inline.always(riffle(work, TILE, other, TILE));
      inline.always(riffle(other, TILE, work, TILE));
      inline.always(riffle(work, TILE, out + x * height + y, height));
    }
  }
}

// One tile's three components, as 32-bit coefficients.

export const TILE_SIZE = 1024;
export const COMPONENTS = 3;
/** The spare bytes let a vector run past a row's end, and keep rows out of each other's cache sets. */
export const ROW_BYTES = TILE_SIZE * 4 + 64;
const TILE = heap.alloc(COMPONENTS * TILE_SIZE * ROW_BYTES);

export function tileRow(component: i32, y: i32): usize {
  return TILE + (component * TILE_SIZE + y) * ROW_BYTES;
}

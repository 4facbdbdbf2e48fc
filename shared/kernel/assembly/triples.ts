import { doubleRow, highBytes, lowBytes } from './planes';

/** Stores four triples as the `x`th pixels on of a row, counting from its end if it runs backwards. */
function storeFour(row: usize, width: i32, x: i32, backwards: bool, triples: v128): void {
  if (backwards) v128.store(row + 4 * (width - 4 - x), i32x4.shuffle(triples, triples, 3, 2, 1, 0));
  else v128.store(row + 4 * x, triples);
}

/** `low` has the luma and C2 of eight pixels, and `high` their C1. */
function storeEight(row: usize, width: i32, x: i32, backwards: bool, low: v128, high: v128): void {
  inline.always(storeFour(row, width, x, backwards, i16x8.shuffle(low, high, 0, 8, 1, 9, 2, 10, 3, 11)));
  inline.always(
    storeFour(row, width, x + 4, backwards, i16x8.shuffle(low, high, 4, 12, 5, 13, 6, 14, 7, 15)),
  );
}

/**
 * The triples of one row of a picture whose three planes lie back to back. `width` is a multiple of 32,
 * and `work` has two bytes for each pixel of the row.
 */
export function packRow(
  planes: usize,
  width: i32,
  height: i32,
  row: i32,
  backwards: bool,
  work: usize,
  out: usize,
): void {
  const pixels = width * height;
  doubleRow(planes + pixels, width / 2, height / 2, row, work);
  doubleRow(planes + pixels + pixels / 4, width / 2, height / 2, row, work + width);
  const zero = i8x16.splat(0);
  for (let x = 0; x < width; x += 16) {
    const luma = v128.load(planes + row * width + x);
    const c1 = v128.load(work + x);
    const c2 = v128.load(work + width + x);
    inline.always(storeEight(out, width, x, backwards, lowBytes(luma, c2), lowBytes(c1, zero)));
    inline.always(storeEight(out, width, x + 8, backwards, highBytes(luma, c2), highBytes(c1, zero)));
  }
}

import { doubleBlock, lowBytes } from './planes';

/** The triples of four pixels in a row. */
function fourTriples(luma: usize, c1: usize, c2: usize): v128 {
  const low = inline.always(lowBytes(v128.load32_zero(luma), v128.load32_zero(c2)));
  const high = i16x8.extend_low_i8x16_u(v128.load32_zero(c1));
  return i16x8.shuffle(low, high, 0, 8, 1, 9, 2, 10, 3, 11);
}

/** Stores four triples from `at` on, going backwards if `step` is negative. */
function storeRun(at: usize, step: i32, triples: v128): void {
  if (step > 0) v128.store(at, triples);
  else v128.store(at - 12, i32x4.shuffle(triples, triples, 3, 2, 1, 0));
}

/**
 * Packs one block of a picture whose three planes lie back to back. The block's sides are multiples of 32,
 * and `work` has two bytes for each of its pixels. Its first pixel goes to `origin`, and one step right or
 * down in the planes is `right` or `down` bytes in the result.
 */
export function packTriples(
  planes: usize,
  planeWidth: i32,
  planeHeight: i32,
  left: i32,
  top: i32,
  width: i32,
  height: i32,
  work: usize,
  origin: usize,
  right: i32,
  down: i32,
): void {
  const quarter = (planeWidth * planeHeight) / 4;
  const c1 = work;
  const c2 = work + width * height;
  for (let i = 0; i < 2; i++) {
    doubleBlock(
      planes + (4 + i) * quarter,
      planeWidth / 2,
      planeHeight / 2,
      left / 2,
      top / 2,
      width / 2,
      height / 2,
      i === 0 ? c1 : c2,
    );
  }
  // Rows taken together. When they are turned into columns, sixteen fill a cache line of the result.
  const rows = abs(right) === 4 ? 4 : 16;
  for (let strip = 0; strip < height; strip += rows) {
    for (let x = 0; x < width; x += 4) {
      for (let y = strip; y < strip + rows; y += 4) {
        const luma = planes + (top + y) * planeWidth + left + x;
        const at = y * width + x;
        const to = origin + x * right + y * down;
        const a = inline.always(fourTriples(luma, c1 + at, c2 + at));
        const b = inline.always(fourTriples(luma + planeWidth, c1 + at + width, c2 + at + width));
        const c = inline.always(fourTriples(luma + 2 * planeWidth, c1 + at + 2 * width, c2 + at + 2 * width));
        const d = inline.always(fourTriples(luma + 3 * planeWidth, c1 + at + 3 * width, c2 + at + 3 * width));
        if (abs(right) === 4) {
          inline.always(storeRun(to, right, a));
          inline.always(storeRun(to + down, right, b));
          inline.always(storeRun(to + 2 * down, right, c));
          inline.always(storeRun(to + 3 * down, right, d));
        } else {
          const abLeft = i32x4.shuffle(a, b, 0, 4, 1, 5);
          const abRight = i32x4.shuffle(a, b, 2, 6, 3, 7);
          const cdLeft = i32x4.shuffle(c, d, 0, 4, 1, 5);
          const cdRight = i32x4.shuffle(c, d, 2, 6, 3, 7);
          inline.always(storeRun(to, down, i64x2.shuffle(abLeft, cdLeft, 0, 2)));
          inline.always(storeRun(to + right, down, i64x2.shuffle(abLeft, cdLeft, 1, 3)));
          inline.always(storeRun(to + 2 * right, down, i64x2.shuffle(abRight, cdRight, 0, 2)));
          inline.always(storeRun(to + 3 * right, down, i64x2.shuffle(abRight, cdRight, 1, 3)));
        }
      }
    }
  }
}

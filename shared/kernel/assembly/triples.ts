import { lowBytes } from './planes';

/** The triples of four pixels in a row. The C2 and C1 planes lie one and two `planeBytes` after the luma. */
function fourTriples(luma: usize, planeBytes: i32): v128 {
  const low = inline.always(lowBytes(v128.load32_zero(luma), v128.load32_zero(luma + planeBytes)));
  const high = i16x8.extend_low_i8x16_u(v128.load32_zero(luma + 2 * planeBytes));
  return i16x8.shuffle(low, high, 0, 8, 1, 9, 2, 10, 3, 11);
}

/** Stores four triples from `at` on, going backwards if `step` is negative. */
function storeRun(at: usize, step: i32, triples: v128): void {
  if (step > 0) v128.store(at, triples);
  else v128.store(at - 12, i32x4.shuffle(triples, triples, 3, 2, 1, 0));
}

/**
 * Packs a block of pixels whose sides are multiples of four. Its first pixel goes to `origin`, and one
 * step right or down in the planes is `right` or `down` bytes in the result.
 */
export function packTriples(
  luma: usize,
  planeBytes: i32,
  stride: i32,
  width: i32,
  height: i32,
  origin: usize,
  right: i32,
  down: i32,
): void {
  for (let y = 0; y < height; y += 4) {
    for (let x = 0; x < width; x += 4) {
      const from = luma + y * stride + x;
      const to = origin + x * right + y * down;
      const a = inline.always(fourTriples(from, planeBytes));
      const b = inline.always(fourTriples(from + stride, planeBytes));
      const c = inline.always(fourTriples(from + 2 * stride, planeBytes));
      const d = inline.always(fourTriples(from + 3 * stride, planeBytes));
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

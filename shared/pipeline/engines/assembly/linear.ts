// Triples to linear ROMM in 32-bit floats, for resampling. Recent triples come from a cache of sixteen-byte
// entries: the three floats, then the marks, then the triple.
import { held } from '../../../kernel/assembly/held';
import { MARKS_SHIFT } from './estimate';
import {
  BATCH,
  BLUE,
  CACHE_BITS,
  ENTRIES,
  FILLED,
  GREEN,
  LINEAR,
  LINEAR_CACHE,
  LINEAR_MARKS,
  MISSED,
  PAIR_STEP,
  PIXELS,
  RED,
  slotOf,
  TRIPLES,
} from './memory';
import { estimateLinear, plainLinear } from './render';

/** Writes whatever the cache has in these pixels' slots. Lists those that it lacks, and returns how many they are. */
function serve(first: u32, end: u32): u32 {
  const step = held(i32x4.splat((PAIR_STEP - 256) << 4));
  const slotBits = held(i32x4.splat(((1 << CACHE_BITS) - 1) << 4));
  const filled = held(i32x4.splat(FILLED));
  const lowBytes = held(i8x16(0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
  let listed: u32 = 0;
  for (let pixel = first, out = 12 * first; pixel < end; pixel += 4, out += 48) {
    const triples = v128.load(pixel << 2, TRIPLES);
    // `slotOf`, for four triples.
    const slots = v128.and(
      i32x4.add(i32x4.mul(i32x4.shr_u(triples, 8), step), i32x4.shl(triples, 4)),
      slotBits,
    );
    const lowSlots = i64x2.extract_lane(slots, 0);
    const highSlots = i64x2.extract_lane(slots, 1);
    const a = v128.load(<u32>lowSlots, LINEAR_CACHE);
    const b = v128.load(<u32>(lowSlots >>> 32), LINEAR_CACHE);
    const c = v128.load(<u32>highSlots, LINEAR_CACHE);
    const d = v128.load(<u32>(highSlots >>> 32), LINEAR_CACHE);
    // The four bytes too many are overwritten by the next pixel.
    v128.store(out, a, LINEAR);
    v128.store(out, b, LINEAR + 12);
    v128.store(out, c, LINEAR + 24);
    v128.store(out, d, LINEAR + 36);
    const tags = i64x2.shuffle(i32x4.shuffle(a, b, 2, 6, 3, 7), i32x4.shuffle(c, d, 2, 6, 3, 7), 1, 3);
    const marks = v128.xor(tags, v128.or(i32x4.shl(triples, 8), filled));
    v128.store32_lane(pixel, i8x16.swizzle(marks, lowBytes), 0, LINEAR_MARKS);
    const differences = i32x4.shr_u(marks, ctz(FILLED));
    if (!v128.any_true(differences)) continue;
    for (let lanes = i32x4.bitmask(i32x4.ne(differences, i32x4.splat(0))); lanes !== 0; lanes &= lanes - 1)
      if (pixel + ctz(lanes) < end) store<u32>(listed++ << 2, pixel + ctz(lanes), PIXELS);
  }
  return listed;
}

/** From TRIPLES to LINEAR and LINEAR_MARKS. */
export function renderLinear(pixels: u32): void {
  for (let first: u32 = 0; first < pixels; first += BATCH) {
    const missed = serve(first, min<u32>(pixels, first + BATCH));
    for (let at: u32 = 0; at < missed << 2; at += 4)
      store<u32>(at, load<u32>(load<u32>(at, PIXELS) << 2, TRIPLES), MISSED);
    estimateLinear(missed);
    for (let i: u32 = 0; i < missed; i++) {
      const triple = load<u32>(i << 2, MISSED);
      const pixel = load<u32>(i << 2, PIXELS);
      const entry = load<i64>(i << 3, ENTRIES);
      const marks = entry < 0 ? plainLinear(triple, i) : <u32>(entry >> MARKS_SHIFT);
      const r = <f32>load<f64>(i << 3, RED);
      const g = <f32>load<f64>(i << 3, GREEN);
      const b = <f32>load<f64>(i << 3, BLUE);
      const slot = slotOf(triple) << 4;
      store<f32>(slot, r, LINEAR_CACHE);
      store<f32>(slot, g, LINEAR_CACHE + 4);
      store<f32>(slot, b, LINEAR_CACHE + 8);
      store<u32>(slot, (triple << 8) | FILLED | marks, LINEAR_CACHE + 12);
      store<f32>(12 * pixel, r, LINEAR);
      store<f32>(12 * pixel, g, LINEAR + 4);
      store<f32>(12 * pixel, b, LINEAR + 8);
      store<u8>(pixel, marks, LINEAR_MARKS);
    }
  }
}

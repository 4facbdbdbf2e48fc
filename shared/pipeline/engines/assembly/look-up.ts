// The cache of recent triples. An entry has eight bytes: three samples, the marks, and the luma as a tag.
import { held } from '../../../kernel/assembly/held';
import { CACHE, CACHE_BITS, PAIR_STEP, PIXELS, SAMPLES, SLOTS, TRIPLES, USUAL } from './memory';

/** Notes in SLOTS where each pixel's entry would be. It is `slotOf`, for four triples at a time. */
function findSlots(first: u32, pixels: u32): void {
  const step = held(i32x4.splat((PAIR_STEP - 256) << 3));
  const slotBits = held(i32x4.splat(((1 << CACHE_BITS) - 1) << 3));
  // In whole eights, as they are read.
  for (let at: u32 = 0; at < ((pixels + 7) & ~7) << 2; at += 16) {
    const triples = v128.load((first << 2) + at, TRIPLES);
    const slots = i32x4.add(i32x4.mul(i32x4.shr_u(triples, 8), step), i32x4.shl(triples, 3));
    v128.store(at, v128.and(slots, slotBits), SLOTS);
  }
}

function twoEntries(at: usize): v128 {
  const first = v128.load64_zero(load<u32>(at, SLOTS), CACHE);
  return v128.load64_lane(load<u32>(at, SLOTS + 4), first, 1, CACHE);
}

/** For four pixels: their entries' marks and tags, with the tag cleared where it is the pixel's own luma. */
function marksAndTags(low: v128, high: v128, triples: usize): v128 {
  return v128.xor(i32x4.shuffle(low, high, 1, 3, 5, 7), i32x4.shl(v128.load(triples, TRIPLES), 24));
}

/** It has no branch, so that many loads are under way at once. */
function copyEntries(first: u32, pixels: u32, wanted: u32, counted: u32): void {
  const samples = held(i8x16(0, 1, 2, 3, 4, 5, 8, 9, 10, 11, 12, 13, 0, 0, 0, 0));
  const heeded = held(i32x4.splat((0xff00 | wanted | counted) << 16));
  const usual = held(i32x4.splat(wanted << 16));
  for (let at: u32 = 0, out = 6 * first; at < pixels << 2; at += 32, out += 48) {
    const a = inline.always(twoEntries(at));
    const b = inline.always(twoEntries(at + 8));
    const c = inline.always(twoEntries(at + 16));
    const d = inline.always(twoEntries(at + 24));
    // The four bytes too many are overwritten by the next pixel.
    v128.store(out, i8x16.swizzle(a, samples), SAMPLES);
    v128.store(out, i8x16.swizzle(b, samples), SAMPLES + 12);
    v128.store(out, i8x16.swizzle(c, samples), SAMPLES + 24);
    v128.store(out, i8x16.swizzle(d, samples), SAMPLES + 36);
    const low = v128.and(inline.always(marksAndTags(a, b, (first << 2) + at)), heeded);
    const high = v128.and(inline.always(marksAndTags(c, d, (first << 2) + at + 16)), heeded);
    const areUsual = i16x8.narrow_i32x4_s(i32x4.eq(low, usual), i32x4.eq(high, usual));
    store<u8>(at >> 5, i16x8.bitmask(areUsual), USUAL);
  }
}

/**
 * Writes to SAMPLES whatever the cache has in these pixels' slots. Lists in PIXELS those whose entry is another
 * triple's, lacks the mark `wanted` or has a mark of `counted`, and returns how many they are.
 */
export function serve(first: u32, pixels: u32, wanted: u32, counted: u32): u32 {
  findSlots(first, pixels);
  copyEntries(first, pixels, wanted, counted);
  store<u64>(pixels >> 3, load<u64>(pixels >> 3, USUAL) | ((<u64>-1) << (pixels & 7)), USUAL);
  let listed: u32 = 0;
  for (let i: u32 = 0; i < pixels; i += 64) {
    for (let bits = ~load<u64>(i >> 3, USUAL); bits !== 0; bits &= bits - 1)
      store<u32>(listed++ << 2, first + i + <u32>ctz(bits), PIXELS);
  }
  return listed;
}

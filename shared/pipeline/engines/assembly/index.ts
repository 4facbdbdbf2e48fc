import { held } from '../../../kernel/assembly/held';
import { estimate, estimateReturns, MARKS_SHIFT } from './estimate';
import { serve } from './look-up';
import {
  BATCH,
  CACHE,
  CHUNK,
  COUNTS,
  ENTRIES,
  EXCEPTION,
  EXCEPTIONS,
  FILLED,
  MISSED,
  OUTSIDE_LOCUS,
  PIXELS,
  RETURN_TRIED,
  RETURNS,
  SAMPLES,
  slotOf,
  TRIPLES,
} from './memory';
import { estimateRendered, renderedBits } from './render';

export { listExceptions, passedOver } from './exceptions';
export { renderLinear } from './linear';
export { chooseRendering } from './render';
export {
  BLUE,
  CACHE,
  CACHE_BYTES,
  CELLS,
  CHUNK,
  CONSTANTS,
  COUNTS,
  CURVE_OFFSET,
  DECODE,
  DELINEARISE,
  EDGES,
  ENCODE,
  END,
  GREEN,
  LINEAR,
  LINEAR_CACHE,
  LINEAR_CACHE_BYTES,
  LINEAR_MARKS,
  LINEARISE,
  LOCUS_CELLS,
  MISSED,
  RECORDS,
  RED,
  SAMPLES,
  SEGMENT_BITS,
  SEGMENTS,
  SIGNALS,
  TONE,
  TRIPLES,
  XYZ,
  XYZ_MARKS,
} from './memory';

/** The plain path, which the host supplies. */
declare function plainEntry(triple: u32): i64;
declare function plainReturn(triple: u32, first: u32, second: u32, third: u32): i32;

const LUMA_SHIFT = 56;
/** In batches: how long a cache that does not help is kept on with, and how often it is then tried again. */
const TRIAL_BATCHES: u32 = 64;
const RETRY_EVERY: u32 = 256;

/** The marks that the call under way counts. */
let counted: u32 = 0;

function count(entry: u64, pixel: u32): void {
  const marks = (<u32>(entry >> MARKS_SHIFT)) & counted;
  store<i32>(marks << 2, load<i32>(marks << 2, COUNTS) + 1, COUNTS);
  const bit = (marks / EXCEPTION) << (pixel & 7);
  store<u8>(pixel >> 3, load<u8>(pixel >> 3, EXCEPTIONS) | bit, EXCEPTIONS);
}

/** Serves what the cache has of these pixels, and lists the rest. Returns how many those are. */
function lookUp(first: u32, pixels: u32, wanted: u32): u32 {
  const listed = serve(first, pixels, wanted, counted);
  let missed: u32 = 0;
  for (let i: u32 = 0; i < listed; i++) {
    const pixel = load<u32>(i << 2, PIXELS);
    const triple = load<u32>(pixel << 2, TRIPLES);
    const entry = load<u64>(slotOf(triple) << 3, CACHE);
    if (((<u32>(entry >> MARKS_SHIFT)) & (0xff00 | wanted)) === (((triple & 255) << 8) | wanted)) {
      count(entry, pixel);
    } else {
      store<u32>(missed << 2, triple, MISSED);
      store<u32>(missed++ << 2, pixel, PIXELS);
    }
  }
  return missed;
}

/** From MISSED to finished ENTRIES. */
function workOut(triples: u32, wanted: u32, withLocus: bool): void {
  if (renderedBits > 0) estimateRendered(triples);
  else estimate(triples, withLocus);
  for (let i: u32 = 0; i < triples; i++) {
    if (load<i64>(i << 3, ENTRIES) < 0) store<i64>(i << 3, plainEntry(load<u32>(i << 2, MISSED)), ENTRIES);
  }
  if (wanted !== RETURN_TRIED) return;
  estimateReturns(triples);
  for (let i: u32 = 0; i < triples; i++) {
    const entry = load<u64>(i << 3, ENTRIES);
    let marks = load<i64>(i << 3, RETURNS);
    if (marks < 0) {
      const triple = load<u32>(i << 2, MISSED);
      marks = (<i64>plainReturn(triple, <u16>entry, <u16>(entry >> 16), <u16>(entry >> 32))) << MARKS_SHIFT;
    }
    store<u64>(i << 3, entry | marks, ENTRIES);
  }
}

/** Returns how many of the pixels the cache lacked. */
function convertThroughCache(first: u32, pixels: u32, wanted: u32): u32 {
  const missed = lookUp(first, pixels, wanted);
  workOut(missed, wanted, true);
  for (let i: u32 = 0; i < missed; i++) {
    const triple = load<u32>(i << 2, MISSED);
    const entry = load<u64>(i << 3, ENTRIES);
    store<u64>(
      slotOf(triple) << 3,
      entry | ((<u64>(FILLED | wanted)) << MARKS_SHIFT) | ((<u64>triple) << LUMA_SHIFT),
      CACHE,
    );
    const pixel = load<u32>(i << 2, PIXELS);
    const out = 6 * pixel;
    store<u32>(out, <u32>entry, SAMPLES);
    store<u16>(out + 4, <u16>(entry >> 32), SAMPLES);
    count(entry, pixel);
  }
  return missed;
}

function convertDirectly(first: u32, pixels: u32, wanted: u32): void {
  memory.copy(MISSED, TRIPLES + (first << 2), pixels << 2);
  // These entries are not kept, so they may lack the locus.
  workOut(pixels, wanted, (counted & OUTSIDE_LOCUS) !== 0);
  for (let i: u32 = 0; i < pixels; i++) {
    const entry = load<u64>(i << 3, ENTRIES);
    store<u64>(6 * (first + i), entry, SAMPLES);
    count(entry, first + i);
  }
}

/** Batches in a row that the cache has hardly helped, as on noise. */
let unhelped: u32 = 0;

/**
 * Converts TRIPLES to SAMPLES, and adds the pixels that have any of `marks` to COUNTS and EXCEPTIONS.
 * `wanted` is FILLED, or RETURN_TRIED to convert back too.
 */
export function convert(pixels: u32, wanted: u32, marks: u32): void {
  counted = marks;
  if (marks & EXCEPTION) memory.fill(EXCEPTIONS, 0, CHUNK / 8);
  for (let first: u32 = 0; first < pixels; first += BATCH) {
    const batch = min<u32>(BATCH, pixels - first);
    if (++unhelped > TRIAL_BATCHES && unhelped % RETRY_EVERY !== 0) convertDirectly(first, batch, wanted);
    else if (4 * convertThroughCache(first, batch, wanted) <= 3 * batch) unhelped = 0;
  }
}

/** From TRIPLES to SAMPLES: the bytes Y, C1, C2 of each pixel. */
export function toBytes(pixels: u32): void {
  const order = held(i8x16(0, 2, 1, 4, 6, 5, 8, 10, 9, 12, 14, 13, 0, 0, 0, 0));
  for (let at: u32 = 0, out: u32 = 0; at < pixels << 2; at += 16, out += 12)
    v128.store(out, i8x16.swizzle(v128.load(at, TRIPLES), order), SAMPLES);
}

/** Turns SAMPLES into bytes, in place. */
export function narrowSamples(pixels: u32): void {
  for (let at: u32 = 0; at < 6 * pixels; at += 32)
    v128.store(at >> 1, i8x16.narrow_i16x8_u(v128.load(at, SAMPLES), v128.load(at, SAMPLES + 16)), SAMPLES);
}

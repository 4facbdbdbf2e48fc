// The memory map. The addresses are exported, so that the host fills in what lies there.

/** Pixels converted in one call. */
export const CHUNK = 16384;
/** Pixels looked up at a time. What the cache lacks of them is worked out together, within the fastest memory. */
export const BATCH = 512;

/** A curve is cubics over 128 segments to the octave, of x + CURVE_OFFSET from 2^-9 to 2^4. */
export const SEGMENT_BITS = 7;
export const CURVE_OFFSET: f64 = 1.0 / 512;
export const SEGMENTS = 13 << SEGMENT_BITS;
export const CURVE_BYTES = SEGMENTS * 32;

export const LOCUS_CELLS = 32;
export const CACHE_BITS = 20;

/** Doubles: the fields of `Constant`, in order. */
export const CONSTANTS: usize = 1024;
/** Doubles: the blue difference for each C1, then the red for each C2, then the luma for each Y. */
export const SIGNALS: usize = CONSTANTS + 512;
export const LINEARISE: usize = SIGNALS + 3 * 256 * 8;
export const DELINEARISE: usize = LINEARISE + CURVE_BYTES;
/** From linear RIMM to an unrounded code. */
export const ENCODE: usize = DELINEARISE + CURVE_BYTES;
/** Doubles: linear RIMM for each code. */
export const DECODE: usize = ENCODE + CURVE_BYTES;
/** Doubles: three weights for each of up to 64 edges of the locus. */
export const EDGES: usize = DECODE + 65536 * 8;
/** For each cell of red and green shares, 64 bits: the edges that a colour in it might be beyond. */
export const CELLS: usize = EDGES + 64 * 24;
/** Pixels for each combination of marks. */
export const COUNTS: usize = CELLS + (LOCUS_CELLS + 1) * (LOCUS_CELLS + 1) * 8 + 56;
/** For each triple of a batch that the cache lacks: the triple, its pixel, its entry, and its way back. */
export const MISSED: usize = COUNTS + 256 * 4;
export const PIXELS: usize = MISSED + BATCH * 4 + 64;
export const ENTRIES: usize = PIXELS + BATCH * 4 + 64;
export const RETURNS: usize = ENTRIES + BATCH * 8 + 64;
/** Doubles: the three channels of those triples, as they go from step to step. */
export const RED: usize = RETURNS + BATCH * 8 + 64;
export const GREEN: usize = RED + BATCH * 8 + 64;
export const BLUE: usize = GREEN + BATCH * 8 + 64;
/** For the channel that is going through a curve: each value's segment, and its place within that. */
export const SEGMENT: usize = BLUE + BATCH * 8 + 64;
export const WITHIN: usize = SEGMENT + BATCH * 8 + 64;
/** For each pixel of a batch: its place in the cache, and a bit that is set if it needs nothing more. */
export const SLOTS: usize = WITHIN + BATCH * 8 + 64;
export const USUAL: usize = SLOTS + BATCH * 4 + 64;
/** For each missed triple that went through an input profile: X, Y and Z as floats, and a byte of marks. */
export const XYZ: usize = USUAL + BATCH / 8 + 64;
export const XYZ_MARKS: usize = XYZ + BATCH * 12 + 64;
export const TRIPLES: usize = (XYZ_MARKS + BATCH + 127) & ~63;
export const SAMPLES: usize = TRIPLES + CHUNK * 4;
/** A bit for each pixel of the chunk, set for an exception. */
export const EXCEPTIONS: usize = SAMPLES + CHUNK * 6 + 64;
/** Their records. Only a gap of 128 pixels or more makes one longer than four bytes. */
export const RECORDS: usize = EXCEPTIONS + CHUNK / 8;
export const CACHE: usize = RECORDS + CHUNK * 4 + 64;
export const CACHE_BYTES: usize = 8 << CACHE_BITS;
/** For renderings: each channel's curve from linear RIMM to linear ROMM. */
export const TONE: usize = CACHE + CACHE_BYTES;
/** For resampling: three floats and a byte of marks for each pixel, and a cache of their own. */
export const LINEAR: usize = TONE + 3 * CURVE_BYTES;
export const LINEAR_MARKS: usize = LINEAR + CHUNK * 12 + 64;
export const LINEAR_CACHE: usize = (LINEAR_MARKS + CHUNK + 63) & ~63;
export const LINEAR_CACHE_BYTES: usize = 16 << CACHE_BITS;
export const END: usize = LINEAR_CACHE + LINEAR_CACHE_BYTES;

/**
 * Odd, so that a slot and a luma together name one triple. Of such numbers below 2^15, this one keeps the triples
 * that share a slot furthest apart, at 67 or more, where six codes of luma count as one of chroma.
 */
export const PAIR_STEP: u32 = 25561;

/** The one entry of a cache in which a triple may be. */
export function slotOf(triple: u32): usize {
  return ((triple >> 8) * PAIR_STEP + (triple & 255)) & ((1 << CACHE_BITS) - 1);
}

export enum Constant {
  ToRimm = 0,
  FromRimm = 9,
  /** From the three signals to Y, C1 and C2, less the neutral offsets. */
  ToYcc = 18,
  GreenFromBlue = 27,
  GreenFromRed,
  Ceiling,
  NeutralC1,
  NeutralC2,
  /** For renderings: the scene values at which each channel is clipped, and the matrix to other primaries. */
  Blacks = 32,
  Whites = 35,
  FromRomm = 38,
  /** For an input profile: from its XYZ to linear ROMM. */
  FromXyz = 47,
}

/** What turns a triple into linear ROMM. render-engine.ts repeats these. */
export enum Route {
  Curves,
  Profile,
  PlainPath,
}

/** As in marks.ts. */
export const CLIPPED_ABOVE = 1;
export const CLIPPED_BELOW = 2;
export const OUTSIDE_LOCUS = 4;
export const FILLED = 8;
export const RETURN_TRIED = 16;
export const LOST = 32;
export const ABOVE_WHITE = 64;
export const EXCEPTION = 128;
export const EXCEPTION_MARGIN: f64 = 0.4;

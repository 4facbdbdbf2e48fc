// What the pipeline knows of a triple, as bits above the converter's own. assembly/memory.ts repeats them.
import { CLIPPED_ABOVE, CLIPPED_BELOW, OUTSIDE_LOCUS } from '../../colour/rendering/marks.ts';

export const FILLED = 8;
export const RETURN_TRIED = 16;
export const LOST = 32;
export const ABOVE_WHITE = 64;
/** The way back is too far from the triple for every reader to find it. A lost pixel is one. */
export const EXCEPTION = 128;
export const MARK_COMBINATIONS = 256;

/** What is reported of a file's samples, and of their way back. */
export const CLIP_MARKS = CLIPPED_ABOVE | CLIPPED_BELOW | OUTSIDE_LOCUS;
export const RETURN_MARKS = LOST | EXCEPTION;

/** In PhotoYCC codes, before rounding. What is left of half a code allows for another reader's arithmetic. */
export const EXCEPTION_MARGIN = 0.4;

/** Pixels for each combination of marks. Those with nothing to remark need not be counted. */
export type MarkCounts = Int32Array;

/** The pixels that have any mark of `mask`. */
export function countMarked(counts: MarkCounts, mask: number): number {
  let pixels = 0;
  for (let marks = 0; marks < counts.length; marks++) if (marks & mask) pixels += counts[marks];
  return pixels;
}

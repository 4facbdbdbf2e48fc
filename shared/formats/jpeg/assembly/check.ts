// Reads a baseline scan's Huffman codes (T.81, F.2.2). What follows them in a decoder is arithmetic, which cannot fail.

/** A table has an entry for every 16 bits, after one for every SHORT_BITS that is zero where the code is longer. */
export const SHORT_BITS = 10;
/** An AC table goes on with runs, which take several short codes at a look. */
const RUN_BITS: u32 = 13;
/** A code, its value and two runs fit in the 57 bits that one load is sure to give. */
const RUNS_PER_LOAD = 2;
const RUNS: usize = 2 * ((1 << SHORT_BITS) + (1 << 16));
export const LOOKUP_BYTES: usize = RUNS + (2 << RUN_BITS);
/** An entry is the bits to skip | the coefficients to advance << 8. These two advances end a block. */
export const END_OF_BLOCK = 128;
export const NO_SUCH_CODE = 255;

/**
 * Copies a scan without its stuffed zeros, backwards from `top`, so that a little-endian load gives its bits
 * in order. Returns how many bytes that leaves, or -1 if it holds a marker.
 */
export function unstuff(from: usize, length: usize, top: usize): i32 {
  const end = from + length;
  let out = top;
  while (from < end) {
    const byte = load<u8>(from++);
    store<u8>(--out, byte);
    if (byte === 0xff && (from === end || load<u8>(from++) !== 0)) return -1;
  }
  return <i32>(top - out);
}

function entryFor(table: usize, bits: u64): u32 {
  const entry = <u32>load<u16>(table + ((<usize>(bits >> (64 - SHORT_BITS))) << 1));
  return entry !== 0 ? entry : load<u16>(table + ((<usize>(bits >> 48)) << 1), 2 << SHORT_BITS);
}

/**
 * Fills a table's runs. For every RUN_BITS bits: the bits of the whole AC codes in them and their values | the
 * coefficients that those advance << 8 | whether the last of them ends the block << 15.
 */
export function buildRuns(table: usize): void {
  for (let next: u32 = 0; next < 1 << RUN_BITS; next++) {
    let used: u32 = 0;
    let advance: u32 = 0;
    while (advance < 64) {
      const entry = entryFor(table, (<u64>next) << (64 - RUN_BITS + used));
      if (entry >> 8 === NO_SUCH_CODE || used + (entry & 255) > RUN_BITS) break;
      used += entry & 255;
      advance += entry >> 8;
    }
    store<u16>(table + (next << 1), used | (advance << 8), RUNS);
  }
}

/** `lookups` holds a DC and an AC table for each of three components. Returns whether the blocks fill the scan. */
export function readBlocks(top: usize, bytes: u32, blocks: u32, lookups: usize): bool {
  const lastWord = top - 8;
  const end = bytes << 3;
  let position: u32 = 0;
  for (let block: u32 = 0; block < blocks; block++) {
    for (let component: usize = 0; component < 3; component++) {
      let table = load<u32>(lookups + 8 * component);
      const acTable = load<u32>(lookups + 8 * component, 4);
      let place: u32 = 0;
      let advance: u32;
      do {
        let bits = load<u64>(lastWord - (position >> 3)) << (position & 7);
        let entry = inline.always(entryFor(table, bits));
        table = acTable;
        advance = entry >> 8;
        position += entry & 255;
        place += advance;
        for (let look = 0; look < RUNS_PER_LOAD; look++) {
          bits <<= entry & 255;
          entry = load<u16>(table + ((<usize>(bits >> (64 - RUN_BITS))) << 1), RUNS);
          // A block with a last coefficient has no end code, so a run must stop short of that.
          if (place + ((entry >> 8) & ~END_OF_BLOCK) >= 64) break;
          advance = (entry >> 8) & END_OF_BLOCK;
          position += entry & 255;
          place += entry >> 8;
        }
      } while (place < 64);
      if (position > end || (place !== 64 && advance !== END_OF_BLOCK)) return false;
    }
  }
  return end - position < 8;
}

// The three coding passes over a code-block's bit planes (T.800 D.3), written once for both directions:
// `coder.code` is given the bit that the block holds, and returns the bit that it should hold.
//
// A block is at most 64 rows high, so each fact about a column of samples is one 64-bit word. The passes
// go through stripes of four rows, and look at the state through a window of three columns by six rows.
import {
  FIRST_REFINEMENT,
  LATER_REFINEMENT,
  resetContexts,
  RUN_LENGTH,
  significanceContexts,
  signRule,
  UNIFORM,
} from './contexts';
import { MqDecoder } from './mq-coder';

export const BLOCK_SIZE = 64;
export const BLOCK_ROW_BYTES = BLOCK_SIZE * 4;
/** The block's samples, as sign and magnitude. */
export const BLOCK = memory.data(BLOCK_SIZE * BLOCK_ROW_BYTES, 16);
export const SIGN_PLANE = 31;

/** One fact for every column, and for an empty column on either side. */
const FACT_BYTES = (BLOCK_SIZE + 2) * 8;
const FACTS_BYTES = 5 * FACT_BYTES;
const FACTS = memory.data(FACTS_BYTES, 8);
const SIGNIFICANT = FACTS + 8;
const NEGATIVE = SIGNIFICANT + FACT_BYTES;
/** Coded by this plane's significance pass. */
const VISITED = NEGATIVE + FACT_BYTES;
/** Significant before this plane. */
const TO_REFINE = VISITED + FACT_BYTES;
/** Significant before the plane above. */
const REFINED = TO_REFINE + FACT_BYTES;

const STRIPE = 4;
const WHOLE_STRIPE: u32 = 0b1111;
/** A window has six bits for each of its columns: the row above the stripe, its four, and the row below. */
const WINDOW_COLUMN = 6;
const OWN_ROWS = WINDOW_COLUMN + 1;
const SEGMENTATION_SYMBOL = 0b1010;

function stripeOf(fact: usize, x: i32, top: i32): u32 {
  return u32(load<u64>(fact + (x << 3)) >> top) & WHOLE_STRIPE;
}

function mark(fact: usize, x: i32, top: i32, rows: u32): void {
  store<u64>(fact + (x << 3), load<u64>(fact + (x << 3)) | (u64(rows) << top));
}

/** Moves a window to the right, so that column `x` comes in. */
function slide(window: u32, fact: usize, x: i32, top: i32): u32 {
  const inBlock: u32 = 0b011110 | u32(top > 0) | (u32(top + STRIPE < BLOCK_SIZE) << 5);
  const column = u32(rotr<u64>(load<u64>(fact + (x << 3)), top - 1)) & inBlock;
  return (window >> WINDOW_COLUMN) | (column << (2 * WINDOW_COLUMN));
}

/** The three by three bits around one row of a window, in the order that contexts.ts expects. */
function neighbourhood(window: u32, row: i32): u32 {
  const spread = (window >> row) & 0b111_000111_000111;
  return (spread | (spread >> 9)) & 0b111_111_111;
}

/** The rows of the stripe that have a significant neighbour. */
function rowsWithNeighbours(window: u32): u32 {
  const sides = window | (window >> (2 * WINDOW_COLUMN));
  const all = sides | (window >> WINDOW_COLUMN);
  return (all | (sides >> 1) | (all >> 2)) & WHOLE_STRIPE;
}

function sampleAt(x: i32, y: i32): usize {
  return BLOCK + y * BLOCK_ROW_BYTES + (x << 2);
}

function codeBit<Coder>(coder: Coder, context: i32, sample: usize, plane: i32, invert: u32 = 0): u32 {
  const held = load<u32>(sample);
  const bit = inline.always(coder.code(context, ((held >> plane) & 1) ^ invert)) ^ invert;
  if (coder instanceof MqDecoder) store<u32>(sample, held | (bit << plane));
  return bit;
}

/** Codes the sign of a sample that has just become significant. Returns the window with it marked. */
function codeSign<Coder>(coder: Coder, window: u32, x: i32, top: i32, row: i32): u32 {
  let signs = slide(0, NEGATIVE, x - 1, top);
  signs = slide(slide(signs, NEGATIVE, x, top), NEGATIVE, x + 1, top);
  const rule = signRule(neighbourhood(window, row), neighbourhood(signs, row));
  const negative = inline.always(codeBit(coder, rule >> 1, sampleAt(x, top + row), SIGN_PLANE, rule & 1));
  mark(NEGATIVE, x, top, negative << row);
  mark(SIGNIFICANT, x, top, 1 << row);
  return window | (1 << (OWN_ROWS + row));
}

/** D.3.1: the samples that are not yet significant, but have a neighbour that is. */
function propagate<Coder>(coder: Coder, contexts: usize, plane: i32, width: i32, top: i32, rows: u32): void {
  let window = slide(0, SIGNIFICANT, 0, top);
  for (let x = 0; x < width; x++) {
    window = slide(window, SIGNIFICANT, x + 1, top);
    const insignificant = rows & ~(window >> OWN_ROWS);
    if (!insignificant) continue;
    let visited = insignificant & rowsWithNeighbours(window);
    for (let pending = visited; pending;) {
      const row = ctz(pending);
      pending &= pending - 1;
      const context = load<u8>(contexts + neighbourhood(window, row));
      if (inline.always(codeBit(coder, context, sampleAt(x, top + row), plane))) {
        window = inline.always(codeSign(coder, window, x, top, row));
        const below = insignificant & (2 << row);
        pending |= below;
        visited |= below;
      }
    }
    mark(VISITED, x, top, visited);
  }
}

/** D.3.3: the samples that became significant in a higher plane. */
function refine<Coder>(coder: Coder, plane: i32, width: i32, top: i32): void {
  let window = slide(0, SIGNIFICANT, 0, top);
  for (let x = 0; x < width; x++) {
    window = slide(window, SIGNIFICANT, x + 1, top);
    const refined = stripeOf(REFINED, x, top);
    const withNeighbours = rowsWithNeighbours(window);
    for (let pending = stripeOf(TO_REFINE, x, top); pending; pending &= pending - 1) {
      const row = ctz(pending);
      const first = FIRST_REFINEMENT + ((withNeighbours >> row) & 1);
      const context = select(LATER_REFINEMENT, first, (refined >> row) & 1);
      inline.always(codeBit(coder, context, sampleAt(x, top + row), plane));
    }
  }
}

/** Codes a column with nothing significant near it as a run of zeros, and returns the run's length. */
function codeRun<Coder>(coder: Coder, plane: i32, x: i32, top: i32): i32 {
  let bits: u32 = 1 << STRIPE;
  for (let row = 0; row < STRIPE; row++) bits |= ((load<u32>(sampleAt(x, top + row)) >> plane) & 1) << row;
  const held: i32 = ctz(bits);
  if (!coder.code(RUN_LENGTH, u32(held < STRIPE))) return STRIPE;
  const run = (coder.code(UNIFORM, held >> 1) << 1) | coder.code(UNIFORM, held & 1);
  const sample = sampleAt(x, top + run);
  store<u32>(sample, load<u32>(sample) | (1 << plane));
  return run;
}

/** D.3.4: all the samples that the other two passes left. */
function cleanUp<Coder>(coder: Coder, contexts: usize, plane: i32, width: i32, top: i32, rows: u32): void {
  let window = slide(0, SIGNIFICANT, 0, top);
  for (let x = 0; x < width; x++) {
    window = slide(window, SIGNIFICANT, x + 1, top);
    let pending = rows & ~(window >> OWN_ROWS) & ~stripeOf(VISITED, x, top);
    if (window === 0 && pending === WHOLE_STRIPE) {
      const run = codeRun(coder, plane, x, top);
      if (run === STRIPE) continue;
      window = codeSign(coder, window, x, top, run);
      pending &= -2 << run;
    }
    for (; pending; pending &= pending - 1) {
      const row = ctz(pending);
      const context = load<u8>(contexts + neighbourhood(window, row));
      if (inline.always(codeBit(coder, context, sampleAt(x, top + row), plane)))
        window = inline.always(codeSign(coder, window, x, top, row));
    }
  }
}

/** D.5: four known bits after each plane, by which a decoder notices damage. */
function codeSegmentationSymbol<Coder>(coder: Coder): bool {
  let found = 0;
  for (let bit = 3; bit >= 0; bit--) found |= coder.code(UNIFORM, (SEGMENTATION_SYMBOL >> bit) & 1) << bit;
  return found === SEGMENTATION_SYMBOL;
}

function rowsInBlock(top: i32, height: i32): u32 {
  return WHOLE_STRIPE >> max(top + STRIPE - height, 0);
}

/** Codes every plane of BLOCK. False if decoding met damage. */
export function codePlanes<Coder>(
  coder: Coder,
  orientation: i32,
  width: i32,
  height: i32,
  planes: i32,
): bool {
  const contexts = significanceContexts(orientation);
  resetContexts();
  memory.fill(FACTS, 0, FACTS_BYTES);
  // In the highest plane nothing is significant yet, so the first two passes find nothing to code.
  for (let plane = planes - 1; plane >= 0; plane--) {
    for (let top = 0; top < height; top += STRIPE)
      propagate(coder, contexts, plane, width, top, rowsInBlock(top, height));
    for (let top = 0; top < height; top += STRIPE) refine(coder, plane, width, top);
    for (let top = 0; top < height; top += STRIPE)
      cleanUp(coder, contexts, plane, width, top, rowsInBlock(top, height));
    if (!codeSegmentationSymbol(coder)) return false;
    memory.copy(REFINED, TO_REFINE, BLOCK_SIZE * 8);
    memory.copy(TO_REFINE, SIGNIFICANT, BLOCK_SIZE * 8);
    memory.fill(VISITED, 0, BLOCK_SIZE * 8);
  }
  return true;
}

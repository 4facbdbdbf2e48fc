// The contexts of the coding passes (T.800 D.3), looked up by which of a sample's neighbours are significant.
import { CONTEXTS, resetContext } from './mq-coder';

const FIRST_SIGN = 9;
export const FIRST_REFINEMENT = 14;
export const LATER_REFINEMENT = 16;
export const RUN_LENGTH = 17;
export const UNIFORM = 18;

/** Table D.7. */
export function resetContexts(): void {
  for (let context = 1; context < CONTEXTS; context++) resetContext(context, 0);
  resetContext(0, 4);
  resetContext(RUN_LENGTH, 3);
  resetContext(UNIFORM, 46);
}

// A neighbourhood has nine bits, three for each column from the top down: left, right, then its own.
const NEIGHBOURHOODS = 512;
const LEFT = 1 << 1;
const RIGHT = 1 << 4;
const ABOVE = 1 << 6;
const BELOW = 1 << 8;
const DIAGONALS = 0b101101;
const CROSS = LEFT | RIGHT | ABOVE | BELOW;

// A sub-band's orientation has a bit for each direction in which it is high-pass.
const HL = 1;
const HH = 3;
const ORIENTATIONS = 4;

/** Table D.1. */
function significanceContext(orientation: i32, neighbourhood: i32): i32 {
  const horizontal = popcnt(neighbourhood & (LEFT | RIGHT));
  const vertical = popcnt(neighbourhood & (ABOVE | BELOW));
  const diagonal = popcnt(neighbourhood & DIAGONALS);
  if (orientation === HH) {
    if (diagonal >= 3) return 8;
    return 3 * diagonal + min(horizontal + vertical, diagonal === 2 ? 1 : 2);
  }
  const along = orientation === HL ? vertical : horizontal;
  const across = orientation === HL ? horizontal : vertical;
  if (along === 2) return 8;
  if (along === 1) return across > 0 ? 7 : 5 + min(diagonal, 1);
  return across > 0 ? 2 + across : min(diagonal, 2);
}

/** Table D.2, for two opposite neighbours. In `signs` a neighbour's sign is one bit below its significance. */
function contribution(signs: i32, pair: i32): i32 {
  const negative = popcnt(signs & (pair >> 1));
  const positive = popcnt(signs & pair) - negative;
  return i32(positive > negative) - i32(positive < negative);
}

const SIGNIFICANCE_CONTEXTS = memory.data(ORIENTATIONS * NEIGHBOURHOODS);
const SIGN_RULES = memory.data(NEIGHBOURHOODS);
for (let bits = 0; bits < NEIGHBOURHOODS; bits++) {
  for (let orientation = 0; orientation < ORIENTATIONS; orientation++)
    store<u8>(significanceContexts(orientation) + bits, significanceContext(orientation, bits));
  // Table D.3.
  const leaning = 3 * contribution(bits, LEFT | RIGHT) + contribution(bits, ABOVE | BELOW);
  store<u8>(SIGN_RULES + bits, ((FIRST_SIGN + abs(leaning)) << 1) | i32(leaning < 0));
}

/** The address of a table that has a byte for each neighbourhood. */
export function significanceContexts(orientation: i32): usize {
  return SIGNIFICANCE_CONTEXTS + orientation * NEIGHBOURHOODS;
}

/** The sign's context, above a bit that says whether the sign is coded inverted. */
export function signRule(significant: u32, negative: u32): u32 {
  return load<u8>((significant & CROSS) | ((negative & CROSS) >> 1), SIGN_RULES);
}

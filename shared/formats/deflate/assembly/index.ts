// The loops of portable-deflate.ts that go over every byte of a block.

export const BLOCK_BYTES = 1 << 18;
/** Literals and lengths come first, and distances after them. */
export const FIRST_DISTANCE = 286;
export const SYMBOLS = 316;
const END_OF_BLOCK = 256;
const FIRST_LENGTH = 257;
const LEAST_MATCH = 4;
const LONGEST_MATCH = 257;
const WINDOW = 1 << 15;
const HASH_BITS = 14;
/** A token is a symbol, then a count of extra bits, then those bits. */
const COUNT_SHIFT = 9;
const EXTRA_SHIFT = 13;
const ADLER_MODULUS: u64 = 65521;

/** For each symbol: how often the block has it, and its code << 8 | the code's length. */
export const COUNTS: usize = 1024;
export const CODES: usize = COUNTS + 4 * SYMBOLS;
/** For each hash of four bytes, where they were last seen. */
const LAST_SEEN: usize = CODES + 4 * SYMBOLS;
export const BLOCK: usize = LAST_SEEN + (4 << HASH_BITS);
const TOKENS: usize = BLOCK + BLOCK_BYTES + 4;
/** No code has over two bytes, and a block's header has under 200. */
export const OUT: usize = TOKENS + 4 * (BLOCK_BYTES + 1);
export const END: usize = OUT + 2 * BLOCK_BYTES + 256;

let tokens: u32 = 0;
let written: u32 = 0;
/** The low `pendingBits` of `pending` are not yet written. */
let pending: u64 = 0;
let pendingBits: u32 = 0;
let adlerLow: u64 = 1;
let adlerHigh: u64 = 0;

export function startStream(): void {
  written = 0;
  pending = 0;
  pendingBits = 0;
  adlerLow = 1;
  adlerHigh = 0;
}

function addToken(symbol: u32, count: u32, extra: u32): void {
  store<u32>(symbol << 2, load<u32>(symbol << 2, COUNTS) + 1, COUNTS);
  store<u32>(tokens++ << 2, symbol | (count << COUNT_SHIFT) | (extra << EXTRA_SHIFT), TOKENS);
}

/** RFC 1951, 3.2.5: so many symbols to each doubling of `value`, and extra bits for the rest. */
function addValue(firstSymbol: u32, value: i32, stepBits: i32): void {
  const count = max(0, 31 - clz(value) - stepBits);
  addToken(firstSymbol + (count << stepBits) + (value >> count), count, value & ((1 << count) - 1));
}

/** From so many bytes at BLOCK to tokens and COUNTS. It tries one match at each place. */
export function tokenise(bytes: i32): void {
  memory.fill(COUNTS, 0, 4 * SYMBOLS);
  for (let slot = 0; slot < 1 << HASH_BITS; slot++) store<i32>(slot << 2, -2 * WINDOW, LAST_SEEN);
  tokens = 0;
  for (let at = 0; at < bytes;) {
    const most = min(LONGEST_MATCH, bytes - at);
    const four = load<u32>(at, BLOCK);
    const slot = most < LEAST_MATCH ? 0 : (four * 0x9e3779b1) >>> (32 - HASH_BITS);
    const earlier = load<i32>(slot << 2, LAST_SEEN);
    store<i32>(slot << 2, at, LAST_SEEN);
    if (most < LEAST_MATCH || load<u32>(max(earlier, 0), BLOCK) !== four || at - earlier > WINDOW) {
      addToken(four & 255, 0, 0);
      at++;
      continue;
    }
    let length = LEAST_MATCH;
    while (length < most && load<u8>(at + length, BLOCK) === load<u8>(earlier + length, BLOCK)) length++;
    addValue(FIRST_LENGTH, length - 3, 2);
    addValue(FIRST_DISTANCE, at - earlier - 1, 1);
    at += length;
  }
  addToken(END_OF_BLOCK, 0, 0);
}

/** RFC 1950, 8.2: adds so many bytes at BLOCK to the checksum, and returns it. */
export function updateAdler(bytes: u32): u32 {
  let low = adlerLow;
  let high = adlerHigh;
  for (let at: u32 = 0; at < bytes; at++) high += low += load<u8>(at, BLOCK);
  adlerLow = low % ADLER_MODULUS;
  adlerHigh = high % ADLER_MODULUS;
  return <u32>((adlerHigh << 16) | adlerLow);
}

/** A byte that is not yet full is written too, and later written over. */
export function putBits(value: u32, bits: u32): void {
  const all = pending | ((<u64>value) << pendingBits);
  const count = pendingBits + bits;
  store<u64>(written, all, OUT);
  written += count >> 3;
  pending = all >> (count & ~7);
  pendingBits = count & 7;
}

export function putTokens(): void {
  for (let i: u32 = 0; i < tokens; i++) {
    const token = load<u32>(i << 2, TOKENS);
    const code = load<u32>((token & ((1 << COUNT_SHIFT) - 1)) << 2, CODES);
    const length = code & 255;
    inline.always(
      putBits((code >> 8) | ((token >> EXTRA_SHIFT) << length), length + ((token >> COUNT_SHIFT) & 15)),
    );
  }
}

/** Returns how many whole bytes lie at OUT. The next are written there again. */
export function takeBytes(): u32 {
  const bytes = written;
  written = 0;
  return bytes;
}

// Turns a code-block of the tile into its codeword and back (T.800 annex D).
import { MqDecoder, MqEncoder } from './mq-coder';
import { BLOCK, BLOCK_ROW_BYTES, BLOCK_SIZE, codePlanes, SIGN_PLANE } from './passes';
import { tileRow } from './tile';

/** Enough for 4,096 samples of 20 planes and a sign, even if each decision cost its most, 15 bits. */
export const CODEWORD_CAPACITY = 1 << 18;
/** With the zero byte before it and the two bytes after it that the MQ coder asks for. */
export const CODEWORD = heap.alloc(1 + CODEWORD_CAPACITY + 2) + 1;
/** How many bit planes the last block encoded has. */
export let codedPlanes = 0;

const SIGN: u32 = 1 << SIGN_PLANE;
const encoder = new MqEncoder();
const decoder = new MqDecoder();

/** Returns the length of the codeword, which is empty for a block of zeros. */
export function encodeBlock(
  component: i32,
  orientation: i32,
  left: i32,
  top: i32,
  rowStep: i32,
  width: i32,
  height: i32,
): i32 {
  let used: u32 = 0;
  for (let y = 0; y < height; y++) {
    const from = tileRow(component, top + y * rowStep) + left * 4;
    const to = BLOCK + y * BLOCK_ROW_BYTES;
    for (let at = 0; at < width * 4; at += 4) {
      const value = load<i32>(from + at);
      used |= abs(value);
      store<u32>(to + at, abs(value) | (value & SIGN));
    }
  }
  codedPlanes = 32 - clz(used);
  if (codedPlanes === 0) return 0;
  encoder.start(CODEWORD);
  codePlanes(encoder, orientation, width, height, codedPlanes);
  return i32(encoder.finish() - CODEWORD);
}

/** False if the codeword is damaged. */
export function decodeBlock(
  component: i32,
  orientation: i32,
  left: i32,
  top: i32,
  rowStep: i32,
  width: i32,
  height: i32,
  planes: i32,
  length: i32,
): bool {
  memory.fill(BLOCK, 0, BLOCK_SIZE * BLOCK_ROW_BYTES);
  store<u16>(CODEWORD + length, 0xffff);
  decoder.start(CODEWORD);
  if (!codePlanes(decoder, orientation, width, height, planes)) return false;
  for (let y = 0; y < height; y++) {
    const from = BLOCK + y * BLOCK_ROW_BYTES;
    const to = tileRow(component, top + y * rowStep) + left * 4;
    for (let at = 0; at < width * 4; at += 4) {
      const sample = load<i32>(from + at);
      const negative = sample >> SIGN_PLANE;
      store<i32>(to + at, ((sample & ~SIGN) ^ negative) - negative);
    }
  }
  return true;
}

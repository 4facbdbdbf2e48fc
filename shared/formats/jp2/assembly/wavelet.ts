// The reversible 5-3 wavelet (T.800 annex F), in place. A level moves each row's low-pass half to its
// left and its high-pass half to its right. Rows do not move: the even ones become low-pass and the
// odd ones high-pass, so the next level works on every second row.
// Tiles begin at even coordinates on every level, so a signal always begins with a low-pass sample.
import { ROW_BYTES, tileRow } from './tile';

const FORWARD = 1;
const INVERSE = -1;
const VECTOR_BYTES = 16;
/** The two halves of one row, with room on either side for the symmetric extension. */
const LOWS = memory.data(ROW_BYTES, VECTOR_BYTES);
const HIGHS = memory.data(ROW_BYTES, VECTOR_BYTES) + VECTOR_BYTES;

/** Adds `sign` × ⌊(before + after + rounding) / 2^shift⌋ to exactly `count` samples. */
function lift(
  target: usize,
  before: usize,
  after: usize,
  count: i32,
  sign: i32,
  rounding: i32,
  shift: i32,
): void {
  const end = count * 4;
  let at = 0;
  for (; at + VECTOR_BYTES <= end; at += VECTOR_BYTES) {
    const sum = i32x4.add(i32x4.add(v128.load(before + at), v128.load(after + at)), i32x4.splat(rounding));
    const step = i32x4.mul(i32x4.shr_s(sum, shift), i32x4.splat(sign));
    v128.store(target + at, i32x4.add(v128.load(target + at), step));
  }
  for (; at < end; at += 4) {
    const sum = load<i32>(before + at) + load<i32>(after + at) + rounding;
    store<i32>(target + at, load<i32>(target + at) + sign * (sum >> shift));
  }
}

function predict(highs: usize, before: usize, after: usize, count: i32, direction: i32): void {
  lift(highs, before, after, count, -direction, 0, 1);
}

function update(lows: usize, before: usize, after: usize, count: i32, direction: i32): void {
  lift(lows, before, after, count, direction, 2, 2);
}

/** Predicts the odd rows, or updates the even ones. A missing neighbour is mirrored. */
function liftRows(top: usize, stride: i32, width: i32, height: i32, odd: bool, direction: i32): void {
  if (height < 2) return;
  for (let y = i32(odd); y < height; y += 2) {
    const row = top + y * stride;
    const above = y > 0 ? row - stride : row + stride;
    const below = y + 1 < height ? row + stride : above;
    if (odd) predict(row, above, below, width, direction);
    else update(row, above, below, width, direction);
  }
}

function predictHighs(lows: i32, highs: i32, direction: i32): void {
  store<i32>(LOWS + lows * 4, load<i32>(LOWS + lows * 4 - 4));
  predict(HIGHS, LOWS, LOWS + 4, highs, direction);
}

function updateLows(lows: i32, highs: i32, direction: i32): void {
  store<i32>(HIGHS - 4, load<i32>(HIGHS));
  store<i32>(HIGHS + highs * 4, load<i32>(HIGHS + highs * 4 - 4));
  update(LOWS, HIGHS - 4, HIGHS, lows, direction);
}

function splitRow(row: usize, width: i32): void {
  const highs = width >> 1;
  const lows = width - highs;
  if (highs === 0) return;
  for (let at = 0; at < lows * 4; at += VECTOR_BYTES) {
    const first = v128.load(row + 2 * at);
    const second = v128.load(row + 2 * at, VECTOR_BYTES);
    v128.store(LOWS + at, i32x4.shuffle(first, second, 0, 2, 4, 6));
    v128.store(HIGHS + at, i32x4.shuffle(first, second, 1, 3, 5, 7));
  }
  predictHighs(lows, highs, FORWARD);
  updateLows(lows, highs, FORWARD);
  memory.copy(row, LOWS, lows * 4);
  memory.copy(row + lows * 4, HIGHS, highs * 4);
}

function mergeRow(row: usize, width: i32): void {
  const highs = width >> 1;
  const lows = width - highs;
  if (highs === 0) return;
  memory.copy(LOWS, row, lows * 4);
  memory.copy(HIGHS, row + lows * 4, highs * 4);
  updateLows(lows, highs, INVERSE);
  predictHighs(lows, highs, INVERSE);
  for (let at = 0; at < lows * 4; at += 4) store<i32>(row + 2 * at, load<i32>(LOWS + at));
  for (let at = 0; at < highs * 4; at += 4) store<i32>(row + 2 * at, load<i32>(HIGHS + at), 4);
}

/** One level, on the `width` × `height` samples at the left of every `rowStep`th row. */
export function forwardWavelet(component: i32, rowStep: i32, width: i32, height: i32): void {
  const top = tileRow(component, 0);
  const stride = rowStep * ROW_BYTES;
  liftRows(top, stride, width, height, true, FORWARD);
  liftRows(top, stride, width, height, false, FORWARD);
  for (let y = 0; y < height; y++) splitRow(top + y * stride, width);
}

export function inverseWavelet(component: i32, rowStep: i32, width: i32, height: i32): void {
  const top = tileRow(component, 0);
  const stride = rowStep * ROW_BYTES;
  for (let y = 0; y < height; y++) mergeRow(top + y * stride, width);
  liftRows(top, stride, width, height, false, INVERSE);
  liftRows(top, stride, width, height, true, INVERSE);
}

// The level shift and the reversible colour transform (T.800 G.1 and G.2), a row at a time.
import { COMPONENTS, TILE_SIZE, tileRow } from './tile';

const PIXEL_BYTES = COMPONENTS * 2;
/** Interleaved R, G and B codes, in 16 bits whatever their precision. */
export const PIXEL_ROW = memory.data(TILE_SIZE * PIXEL_BYTES);

/** From PIXEL_ROW to row `y` of the tile. */
export function forwardColour(y: i32, width: i32, bits: i32): void {
  const half = 1 << (bits - 1);
  const lumas = tileRow(0, y);
  const blues = tileRow(1, y);
  const reds = tileRow(2, y);
  for (let x = 0, pixel = PIXEL_ROW; x < width; x++, pixel += PIXEL_BYTES) {
    const red: i32 = load<u16>(pixel);
    const green: i32 = load<u16>(pixel, 2);
    const blue: i32 = load<u16>(pixel, 4);
    store<i32>(lumas + x * 4, ((red + 2 * green + blue) >> 2) - half);
    store<i32>(blues + x * 4, blue - green);
    store<i32>(reds + x * 4, red - green);
  }
}

/** From row `y` of the tile to PIXEL_ROW. False if a code is out of range, as only damage can make it. */
export function inverseColour(y: i32, width: i32, bits: i32): bool {
  const half = 1 << (bits - 1);
  const lumas = tileRow(0, y);
  const blues = tileRow(1, y);
  const reds = tileRow(2, y);
  let used = 0;
  for (let x = 0, pixel = PIXEL_ROW; x < width; x++, pixel += PIXEL_BYTES) {
    const blueDifference = load<i32>(blues + x * 4);
    const redDifference = load<i32>(reds + x * 4);
    const green = load<i32>(lumas + x * 4) + half - ((blueDifference + redDifference) >> 2);
    const red = green + redDifference;
    const blue = green + blueDifference;
    store<u16>(pixel, red);
    store<u16>(pixel, green, 2);
    store<u16>(pixel, blue, 4);
    used |= red | green | blue;
  }
  return used >>> bits === 0;
}

// The colours of a difference map. They grow steadily lighter, so the map can be read without seeing colour.
import type { Rgb } from '../colour/matrix.ts';

/** The ΔE2000 of the lightest colour. */
export const DIFFERENCE_TOP = 10;
/** sRGB codes, evenly spaced from no difference to the top. */
export const DIFFERENCE_RAMP: Rgb[] = [
  [0, 0, 0],
  [84, 30, 130],
  [200, 60, 90],
  [250, 150, 30],
  [255, 255, 210],
];
const LAST_STEP = 255;

export function stepOf(difference: number): number {
  return Math.min(LAST_STEP, Math.round((difference * LAST_STEP) / DIFFERENCE_TOP));
}

/** Three codes for each step. */
export function differencePalette(): Uint8Array<ArrayBuffer> {
  const spans = DIFFERENCE_RAMP.length - 1;
  return Uint8Array.from({ length: 3 * (LAST_STEP + 1) }, (_, at) => {
    const place = (Math.floor(at / 3) * spans) / LAST_STEP;
    const span = Math.min(spans - 1, Math.floor(place));
    const [from, to] = [DIFFERENCE_RAMP[span][at % 3], DIFFERENCE_RAMP[span + 1][at % 3]];
    return Math.round(from + (to - from) * (place - span));
  });
}

// Rows of a straightened picture, as words of screen colour.
import { clamp } from '../base/clamp.ts';
import { PHASES, phaseTable } from '../pipeline/finishing/lanczos.ts';
import { type FramedImage, scanPlace, type Straightening } from './framed-image.ts';
import { MARKS_SHIFT, type ScreenColours } from './screen-colours.ts';
import { LINEAR_TOP, TO_CODE, TO_LINEAR } from './screen-light.ts';

const { taps: TAPS, weights: WEIGHTS } = phaseTable(1);

type Straightened = FramedImage & { straightening: Straightening };

/** The nearest pixel for every `stride`th place from (x, y) on. Beyond the scan it is black. */
export function sampleNearest(
  framed: Straightened,
  [x, y]: [number, number],
  stride: number,
  colours: ScreenColours,
  out: Int32Array,
): void {
  const { image, origin, right, down, straightening } = framed;
  const { width, height } = straightening.scan;
  const { indices } = image;
  const { words } = colours;
  const [startX, startY] = scanPlace(straightening, x, y);
  const [stepX, stepY] = [stride * straightening.cos, stride * straightening.sin];
  for (let i = 0; i < out.length; i++) {
    const column = Math.floor(startX + i * stepX);
    const row = Math.floor(startY + i * stepY);
    if (column < -1 || row < -1 || column > width || row > height) {
      out[i] = 0;
    } else {
      const index = indices[origin + clamp(column, 0, width - 1) * right + clamp(row, 0, height - 1) * down];
      out[i] = words[index] || colours.fill(index);
    }
  }
}

/** Through the filter that an export uses, in linear light. Each pixel has the marks of the nearest. */
export function sampleFiltered(
  framed: Straightened,
  from: [number, number],
  colours: ScreenColours,
  out: Int32Array,
): void {
  const { image, origin, right, down, straightening } = framed;
  const { scan, cos, sin } = straightening;
  const { indices } = image;
  const { words } = colours;
  const [startX, startY] = scanPlace(straightening, ...from).map((place) => place - 0.5);
  const columns = new Int32Array(TAPS);
  const codeOf = (linear: number): number => TO_CODE[clamp(linear + 0.5, 0, LINEAR_TOP) | 0];
  sampleNearest(framed, from, 1, colours, out);
  for (let i = 0; i < out.length; i++) {
    if (out[i] === 0) continue;
    const x = Math.round((startX + i * cos) * PHASES);
    const y = Math.round((startY + i * sin) * PHASES);
    const [across, along] = [(x & (PHASES - 1)) * TAPS, (y & (PHASES - 1)) * TAPS];
    const [left, top] = [Math.floor(x / PHASES) + 1 - TAPS / 2, Math.floor(y / PHASES) + 1 - TAPS / 2];
    for (let k = 0; k < TAPS; k++) columns[k] = clamp(left + k, 0, scan.width - 1) * right;
    let r = 0;
    let g = 0;
    let b = 0;
    for (let j = 0; j < TAPS; j++) {
      const row = origin + clamp(top + j, 0, scan.height - 1) * down;
      for (let k = 0; k < TAPS; k++) {
        const index = indices[row + columns[k]];
        const word = words[index] || colours.fill(index);
        const weight = WEIGHTS[along + j] * WEIGHTS[across + k];
        r += weight * TO_LINEAR[word & 255];
        g += weight * TO_LINEAR[(word >> 8) & 255];
        b += weight * TO_LINEAR[(word >> 16) & 255];
      }
    }
    out[i] = codeOf(r) | (codeOf(g) << 8) | (codeOf(b) << 16) | (out[i] & (255 << MARKS_SHIFT));
  }
}

// Makes the rows of the result in order, and holds only the source rows that its filter spans.
import type { Size } from '../../model/levels.ts';
import type { LinearRow } from '../engines/render-engine.ts';
import { type Arena, padded, type RowLayout } from './kernel.ts';
import { phaseTable, tapsFor } from './lanczos.ts';
import { toScan } from './straighten.ts';

const PIXEL_BYTES = 12;

export interface LinearImage extends Size {
  rows: Iterable<LinearRow>;
}

/** Writes row `y` to the address `out`. A pixel inherits the marks of the one at its centre. */
export type Resampler = (y: number, out: number) => void;

/** The latest source rows. Each has its edge pixels repeated for `margin` pixels, and then its marks likewise. */
class RecentRows {
  readonly marksAt: number;
  readonly #arena: Arena;
  readonly #source: LinearImage;
  readonly #rows: Iterator<LinearRow>;
  readonly #margin: number;
  readonly #starts: number[];
  #read = 0;

  constructor(arena: Arena, source: LinearImage, span: number, margin: number) {
    const pixelBytes = padded(PIXEL_BYTES * (source.width + 2 * margin));
    this.#arena = arena;
    this.#source = source;
    this.#rows = source.rows[Symbol.iterator]();
    this.#margin = margin;
    this.marksAt = pixelBytes + margin - PIXEL_BYTES * margin;
    this.#starts = Array.from(
      { length: Math.min(span, source.height) },
      () => arena.reserve(pixelBytes + source.width + 2 * margin) + PIXEL_BYTES * margin,
    );
  }

  /** Of its first pixel. Above and below the picture, the nearest row stands in. */
  addressOf(y: number): number {
    return this.#starts[Math.max(0, Math.min(this.#source.height - 1, y)) % this.#starts.length];
  }

  readUpTo(last: number): void {
    const { width, height } = this.#source;
    const { buffer } = this.#arena;
    const [floats, bytes] = [new Float32Array(buffer), new Uint8Array(buffer)];
    for (; this.#read <= Math.min(height - 1, last); this.#read++) {
      const { linear, marks } = this.#rows.next().value as LinearRow;
      const start = this.addressOf(this.#read);
      const [first, end] = [start / 4, start / 4 + 3 * width];
      floats.set(linear, first);
      bytes.set(marks, start + this.marksAt);
      for (let i = 0; i < this.#margin; i++) {
        floats.copyWithin(first - 3 * (i + 1), first, first + 3);
        floats.copyWithin(end + 3 * i, end - 3, end);
        bytes[start + this.marksAt - 1 - i] = marks[0];
        bytes[start + this.marksAt + width + i] = marks[width - 1];
      }
    }
  }
}

/** The whole of `source`, down the picture and then along each row. */
export function uprightResampler(
  arena: Arena,
  source: LinearImage,
  size: Size,
  layout: RowLayout,
): Resampler {
  const { kernel } = arena;
  const [columns, rows] = [tapsFor(source.width, size.width), tapsFor(source.height, size.height)];
  const [across, span] = [columns, rows].map((all) => Math.max(...all.map(({ weights }) => weights.length)));
  const taps = across + (across % 2);
  const weights = new Float32Array(4 * Math.ceil(size.width / 4) * taps);
  columns.forEach((column, x) =>
    column.weights.forEach((weight, k) => (weights[(x & ~3) * taps + 4 * k + (x & 3)] = weight)),
  );
  const centreOf = (i: number, side: keyof Size): number =>
    Math.floor(((i + 0.5) * source[side]) / size[side]);

  const recent = new RecentRows(arena, source, span, 0);
  const columnWeights = arena.put(weights);
  const firsts = arena.put(Uint32Array.from(columns, ({ first }) => first));
  const centres = arena.put(Uint32Array.from(columns, (_, x) => centreOf(x, 'width')));
  const [addresses, rowWeights] = [arena.reserve(4 * span), arena.reserve(4 * span)];
  const blended = arena.reserve(PIXEL_BYTES * (source.width + taps));

  return (y, out) => {
    const { first, weights } = rows[y];
    recent.readUpTo(first + weights.length - 1);
    const spanned = new Uint32Array(arena.buffer, addresses, weights.length);
    for (let k = 0; k < spanned.length; k++) spanned[k] = recent.addressOf(first + k);
    new Float32Array(arena.buffer, rowWeights).set(weights);
    kernel.blendRows(addresses, rowWeights, weights.length, PIXEL_BYTES * source.width, blended);
    kernel.resampleRow(blended, firsts, columnWeights, taps, out, layout.plane, size.width);
    const marks = recent.addressOf(centreOf(y, 'height')) + recent.marksAt;
    kernel.inheritMarks(marks, centres, size.width, out + layout.marksAt);
  };
}

export interface Turning {
  angle: number;
  /** The part of the turned frame that is wanted, in pixels. It lies within the scan, but for rounding. */
  box: Size & { x: number; y: number };
}

/** Turns and reduces in one step. */
export function turningResampler(
  arena: Arena,
  source: LinearImage,
  size: Size,
  layout: RowLayout,
  { angle, box }: Turning,
): Resampler {
  const [stepX, stepY] = [box.width / size.width, box.height / size.height];
  const { taps, weights } = phaseTable(Math.max(stepX, stepY));
  /** Where a pixel's middle falls among the source's samples. */
  const placeOf = (x: number, y: number): number[] =>
    toScan(source, angle, box.x + (x + 0.5) * stepX, box.y + (y + 0.5) * stepY).map((place) => place - 0.5);
  const [right, down] = placeOf(1, 0).map((place, i) => place - placeOf(0, 0)[i]);
  const fall = down * (size.width - 1);
  // Two pixels more, for a box that was rounded outwards.
  const margin = taps / 2 + 2;

  const recent = new RecentRows(arena, source, Math.ceil(Math.abs(fall)) + 2 * margin, margin);
  const phases = arena.put(weights);
  const addresses = new Uint32Array(source.height + 2 * margin).map((_, y) => recent.addressOf(y - margin));
  const rows = arena.put(addresses) + 4 * margin;

  return (y, out) => {
    const [startX, startY] = placeOf(0, y);
    recent.readUpTo(Math.ceil(startY + Math.max(0, fall)) + taps / 2);
    const line = [startX, startY, right, down];
    const to = [out, layout.plane, out + layout.marksAt, size.width];
    arena.kernel.sampleLine(rows, recent.marksAt, phases, taps, ...line, ...to);
  };
}

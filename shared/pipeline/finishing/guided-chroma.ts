// Enlarges the stored chroma with the luma as its guide, in the manner of a guided filter. Around each stored
// sample, chroma is taken for a straight-line function of luma. The luma's fine detail then says what the
// chroma's was. This invents values, so it is for rendered outputs only.
import type { Size } from '../../model/levels.ts';
import { Arena, padded } from './kernel.ts';

/** Where the stored chroma samples lie in an upright picture: every `pitch` pixels, from (left, top). */
export interface ChromaSiting {
  pitch: number;
  left: number;
  top: number;
}

// These three gave the least error over the real scan and the photographs together.
/** In luma codes, squared. Where luma varies less, as in grain, the chroma is hardly changed. */
export const GRAIN_VARIANCE = 20;
/** The share of the fitted slope that is used. */
export const TRUST = 0.6;
/** How much is restored of the chroma detail that luma does not explain. */
export const SHARPENING = 0.5;

const FLOAT_BYTES = 4;
const FITTED_PLANES = 5;

const within = (value: number, end: number): number => Math.max(0, Math.min(end - 1, value));

/** For a whole level, whose sides `pitch` divides. The luma stays as it is. A row lasts until the next. */
export function* guidedRows(
  { width, height }: Size,
  source: Iterator<Uint32Array>,
  { pitch, left, top }: ChromaSiting,
): Generator<Uint32Array> {
  const [columns, rows] = [width / pitch, height / pitch];
  const arena = new Arena('chroma');
  const { kernel } = arena;
  const plane = padded(FLOAT_BYTES * (width + 2 * pitch));
  const reserveRows = (count: number): number[] =>
    Array.from({ length: count }, () => arena.reserve(FITTED_PLANES * plane));
  const [stored, fitted, [rowAt, sums, ...work]] = [3, 2, 4].map(reserveRows);
  const row = new Uint32Array(arena.buffer, rowAt, width);
  // A fit looks up to three stored rows ahead of the row being made.
  const recent = Array.from({ length: 4 * pitch }, () => new Uint32Array(width));
  let read = 0;
  const storedAt = (index: number): number => stored[within(index, rows) % stored.length];

  function load(y: number): void {
    for (; read <= y; read++) recent[read % recent.length].set(source.next().value as Uint32Array);
    row.set(recent[y % recent.length]);
  }

  /** The stored chroma, and the luma blurred and sampled as that was. */
  function takeStored(index: number): void {
    const y = top + index * pitch;
    new Int32Array(arena.buffer, sums, width).fill(0);
    for (let k = 1 - pitch; k < pitch; k++) {
      load(within(y + k, height));
      kernel.addLuma(rowAt, width, pitch - Math.abs(k), sums);
    }
    load(y);
    kernel.takeSamples(rowAt, sums, width, left, pitch, storedAt(index), plane);
  }

  /** Fits a stored row, and spreads it to the picture's width. It starts with the repeated first sample. */
  function fit(index: number): void {
    if (index + 1 < rows) takeStored(index + 1);
    const around = [-1, 0, 1].map((step) => storedAt(index + step));
    kernel.fitSlopes(...around, plane, columns, GRAIN_VARIANCE, TRUST, SHARPENING, work[0]);
    let from = work[0] - FLOAT_BYTES;
    for (let spread = 2; spread <= pitch; spread *= 2) {
      const to = spread === pitch ? fitted[index % 2] : work[1];
      kernel.doubleFitted(from, plane, ((columns + 2) * spread) / 2, to);
      from = to;
    }
  }

  const fittedAt = (index: number): number => fitted[within(index, rows) % 2] + FLOAT_BYTES * (pitch - left);
  takeStored(0);
  fit(0);
  for (let y = 0; y < height; y++) {
    const above = Math.floor((y - top) / pitch);
    const phase = y - top - above * pitch;
    if (phase === 0 && above + 1 < rows) fit(above + 1);
    load(y);
    kernel.guideRow(rowAt, width, fittedAt(above), fittedAt(above + 1), plane, phase / pitch);
    yield row;
  }
}

// An uncompressed level read where it lies in the file, sample by sample, for checking it.
import { clamp } from '../base/clamp.ts';
import { SECTOR } from '../disc/reading.ts';
import { levelSize } from '../model/levels.ts';
import { fillOf } from './fill.ts';
import { type PlainLevel, plainSectors } from './layout.ts';

export type Part = 'luma' | 'chroma';
export type Measure = (plane: number, x: number, y: number) => number;

/** Weights that add up to 1, and the place of the first relative to the centre. */
export interface Filter {
  from: number;
  weights: number[];
}

export class StoredLevel {
  readonly width: number;
  readonly height: number;
  /** Their numbers in the file. */
  readonly sectors: number[];
  readonly #bytes: Uint8Array;
  readonly #first: number;

  constructor(bytes: Uint8Array, level: PlainLevel) {
    ({ width: this.width, height: this.height } = levelSize(level));
    this.#bytes = bytes;
    const [start, stop] = plainSectors(level);
    this.#first = start;
    this.sectors = Array.from({ length: stop - start }, (_, i) => start + i);
  }

  rows(plane: number): number {
    return plane === 0 ? this.height : this.height >> 1;
  }

  /** Beyond an edge, the nearest sample stands in. */
  at(plane: number, x: number, y: number): number {
    return this.#bytes[this.#rowStart(plane, y) + clamp(x, 0, this.#lastColumn(plane))];
  }

  /** The filter applied in both directions around a sample. */
  filtered(plane: number, x: number, y: number, { from, weights }: Filter): number {
    const last = this.#lastColumn(plane);
    let sum = 0;
    for (let i = 0; i < weights.length; i++) {
      const row = this.#rowStart(plane, y + from + i);
      for (let j = 0; j < weights.length; j++)
        sum += weights[i] * weights[j] * this.#bytes[row + clamp(x + from + j, 0, last)];
    }
    return sum;
  }

  /** The mean of a measure over the luma or the chroma among every `step`th byte of a sector. */
  mean(sector: number, part: Part, step: number, measure: Measure): number {
    const { width } = this;
    const start = (sector - this.#first) * SECTOR;
    let sum = 0;
    let count = 0;
    for (let offset = start; offset < start + SECTOR; offset += step) {
      const group = Math.floor(offset / (3 * width));
      const within = offset - 3 * width * group;
      const isLuma = within < 2 * width;
      if (isLuma !== (part === 'luma')) continue;
      sum += isLuma
        ? measure(0, within % width, 2 * group + (within < width ? 0 : 1))
        : measure(within < 2.5 * width ? 1 : 2, within % (width >> 1), group);
      count++;
    }
    return sum / count;
  }

  /**
   * Whether, at a few places, the sector's luma and chroma both lie within `limit` of what a 1-2-1 filter
   * predicts. Every picture pays for this, so it is `mean` and `filtered` unrolled, in integers.
   */
  fitsAtOnce(sector: number, other: StoredLevel, step: number, limit: number): boolean {
    const { width } = this;
    const bytes = this.#bytes;
    const shift = width > other.width ? 1 : 0;
    const large = shift ? this : other;
    const small = shift ? other : this;
    let luma = 0;
    let chroma = 0;
    const start = (sector - this.#first) * SECTOR;
    for (let offset = start; offset < start + SECTOR; offset += step) {
      const group = (offset / (3 * width)) | 0;
      const within = offset - 3 * width * group;
      const plane = within < 2 * width ? 0 : 2 * within < 5 * width ? 1 : 2;
      const x = Math.max(1, (plane === 0 ? within % width : within % (width >> 1)) >> shift);
      const y = (plane === 0 ? 2 * group + (within < width ? 0 : 1) : group) >> shift;
      let sum = 0;
      for (let down = -1; down <= 1; down++) {
        const at = large.#rowStart(plane, 2 * y + down) + 2 * x;
        sum += (bytes[at - 1] + 2 * bytes[at] + bytes[at + 1]) << (down === 0 ? 1 : 0);
      }
      const surplus = Math.abs(sum - 16 * bytes[small.#rowStart(plane, y) + x]) - 16 * limit;
      if (plane === 0) luma += surplus;
      else chroma += surplus;
    }
    return luma < 0 && chroma < 0;
  }

  isFill(sector: number): boolean {
    return fillOf(this.#bytes, sector) !== null;
  }

  /** How far down the picture a sector starts, from 0 to 1. */
  depthOf(sector: number): number {
    return (sector - this.#first) / this.sectors.length;
  }

  #lastColumn(plane: number): number {
    return (plane === 0 ? this.width : this.width >> 1) - 1;
  }

  #rowStart(plane: number, y: number): number {
    const row = clamp(y, 0, this.rows(plane) - 1);
    const halfRows = plane === 0 ? 6 * (row >> 1) + 2 * (row & 1) : 6 * row + 3 + plane;
    return this.#first * SECTOR + halfRows * (this.width >> 1);
  }
}

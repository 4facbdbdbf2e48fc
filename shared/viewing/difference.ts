// ΔE2000 between two renderings at every pixel. It is taken in ROMM, so it sees what the screen cannot show.
import { clamp } from '../base/clamp.ts';
import { newColour, type RenderedRgb } from '../colour/image-state.ts';
import { deltaE2000, rommToLab } from '../colour/lab.ts';
import type { Rgb } from '../colour/matrix.ts';
import type { Size } from '../model/levels.ts';
import { resample } from '../pipeline/resample.ts';
import { differencePalette, stepOf } from './difference-scale.ts';
import { type FramedImage, indexAt } from './framed-image.ts';
import { colourCount, type IndexedImage, readColour } from './indexed-image.ts';
import { SceneRenderer, type ViewSettings } from './scene-renderer.ts';

export interface DifferenceSide {
  framed: FramedImage;
  settings: ViewSettings;
}

export interface DifferenceStatistics {
  mean: number;
  /** To the nearest 0.01. */
  percentile95: number;
  largest: number;
}

export interface DifferenceMap extends IndexedImage {
  statistics: DifferenceStatistics;
}

const BINS_PER_UNIT = 100;
const BINS = 200 * BINS_PER_UNIT;

/** Three values for each colour of the palette: linear ROMM, or whatever `finish` makes of that. */
function developPalette(
  { framed, settings }: DifferenceSide,
  finish?: (colour: RenderedRgb) => void,
): Float32Array {
  const { image } = framed;
  const renderer = new SceneRenderer(image.encoding, settings);
  const values = new Float32Array(image.palette.length);
  const samples = newColour();
  for (let index = 0; index < colourCount(image); index++) {
    const colour = renderer.render(readColour(image, index, samples));
    finish?.(colour);
    for (let i = 0; i < 3; i++) values[3 * index + i] = colour[i];
  }
  return values;
}

/** Hands over L*a*b* rows at `size`, from the top. A side of another size is resampled in linear ROMM. */
function eachLabRow(side: DifferenceSide, size: Size, take: (y: number, row: Float32Array) => void): void {
  const { framed } = side;
  if (hasSize(side, size)) {
    const readRow = rowReader(framed, developPalette(side, toLab));
    const row = new Float32Array(3 * size.width);
    for (let y = 0; y < size.height; y++) take(y, readRow(y, row));
    return;
  }
  const colour = newColour() as RenderedRgb;
  resample(framed, size, rowReader(framed, developPalette(side)), (y, row) => {
    for (let at = 0; at < row.length; at += 3) {
      for (let i = 0; i < 3; i++) colour[i] = clamp(row[at + i], 0, 1);
      toLab(colour);
      for (let i = 0; i < 3; i++) row[at + i] = colour[i];
    }
    take(y, row);
  });
}

const toLab = (colour: RenderedRgb): void => void rommToLab(colour, colour);
const hasSize = ({ framed }: DifferenceSide, { width, height }: Size): boolean =>
  framed.width === width && framed.height === height;

function rowReader(
  framed: FramedImage,
  values: Float32Array,
): (y: number, row: Float32Array) => Float32Array {
  return (y, row) => {
    for (let x = 0; x < framed.width; x++) {
      const at = 3 * indexAt(framed, x, y);
      for (let i = 0; i < 3; i++) row[3 * x + i] = values[at + i];
    }
    return row;
  };
}

function percentile(bins: Uint32Array, rank: number): number {
  let seen = 0;
  return bins.findIndex((pixels) => (seen += pixels) >= rank) / BINS_PER_UNIT;
}

/** `size` is that of one of the sides, and the other is scaled to it. */
export function mapDifference(a: DifferenceSide, b: DifferenceSide, size: Size): DifferenceMap {
  const [fixed, other] = hasSize(a, size) ? [a, b] : [b, a];
  const labs = developPalette(fixed, toLab);
  // Where both sides come from one scan, a colour always meets the same partner, so its last answer is kept.
  const partners = new Float32Array(labs.length).fill(NaN);
  const answers = new Float32Array(labs.length / 3);
  const indices = new Uint32Array(size.width * size.height);
  const bins = new Uint32Array(BINS);
  const [first, second]: Rgb[] = [newColour(), newColour()];
  const totals = { sum: 0, largest: 0 };
  eachLabRow(other, size, (y, row) => {
    for (let x = 0; x < size.width; x++) {
      const index = indexAt(fixed.framed, x, y);
      const at = 3 * index;
      if (
        partners[at] !== row[3 * x] ||
        partners[at + 1] !== row[3 * x + 1] ||
        partners[at + 2] !== row[3 * x + 2]
      ) {
        for (let i = 0; i < 3; i++) {
          first[i] = labs[at + i];
          second[i] = partners[at + i] = row[3 * x + i];
        }
        answers[index] = deltaE2000(first, second);
      }
      const difference = answers[index];
      totals.sum += difference;
      totals.largest = Math.max(totals.largest, difference);
      bins[Math.min(BINS - 1, Math.round(difference * BINS_PER_UNIT))]++;
      indices[y * size.width + x] = stepOf(difference);
    }
  });
  const statistics = {
    mean: totals.sum / indices.length,
    percentile95: percentile(bins, 0.95 * indices.length),
    largest: totals.largest,
  };
  return {
    width: size.width,
    height: size.height,
    indices,
    palette: differencePalette(),
    encoding: 'srgb',
    statistics,
  };
}

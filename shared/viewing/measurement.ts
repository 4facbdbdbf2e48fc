import { clamp } from '../base/clamp.ts';
import { newColour } from '../colour/image-state.ts';
import { multiply, transformInPlace, transpose } from '../colour/matrix.ts';
import { type Chromaticity, REC709_TO_RIMM_VON_KRIES, RIMM_TO_XYZ } from '../colour/primaries.ts';
import { TRANSFORMS, tripleToScene } from '../colour/transforms.ts';
import { packTriple } from '../colour/triple.ts';
import type { EncodingName } from '../model/names.ts';
import { type FramedImage, indexAt } from './framed-image.ts';
import { colourCount, readColour } from './indexed-image.ts';
import { OVERLAY_NAMES, type OverlayName, OVERLAYS } from './overlays.ts';
import type { ViewSettings } from './scene-renderer.ts';
import { MARKS_SHIFT, ScreenColours } from './screen-colours.ts';

/** In stops from diffuse white. The end bins also hold whatever lies beyond them. */
export const HISTOGRAM = { from: -9, to: 3, binsPerStop: 6 };
/** The chromaticity plot has this many cells for each unit of x and of y. */
export const CHROMATICITY_CELLS = 128;
/** sRGB's primaries adapted to D50, as the plotted colours are. */
export const SRGB_TRIANGLE = transpose(multiply(RIMM_TO_XYZ, REC709_TO_RIMM_VON_KRIES)).map(
  ([X, Y, Z]): Chromaticity => [X / (X + Y + Z), Y / (X + Y + Z)],
);
/** Darker than this, a pixel's chromaticity is mostly rounding. */
const DARKEST_PLOTTED = 2 ** -7;
const COLOURS_AT_A_TIME = 8192;

export interface Measurement {
  pixels: number;
  /** Pixels in each bin, for the red, green and blue of linear RIMM. */
  histogram: [Uint32Array, Uint32Array, Uint32Array];
  /** Pixels in each cell, in rows of rising y. */
  chromaticities: Uint32Array;
  marked: Record<OverlayName, number>;
}

function countColours(framed: FramedImage): Uint32Array {
  const { image, width, height } = framed;
  const counts = new Uint32Array(colourCount(image));
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) counts[indexAt(framed, x, y)]++;
  return counts;
}

/** Counts every pixel of a scan. The plots are of the scene, before any look. Yields so that it can be paused. */
export function* measure(
  framed: FramedImage,
  settings: ViewSettings,
  encoding: EncodingName,
): Generator<void, Measurement> {
  const { from, to, binsPerStop } = HISTOGRAM;
  const bins = (to - from) * binsPerStop;
  const found: Measurement = {
    pixels: framed.width * framed.height,
    histogram: [new Uint32Array(bins), new Uint32Array(bins), new Uint32Array(bins)],
    chromaticities: new Uint32Array(CHROMATICITY_CELLS ** 2),
    marked: { clipped: 0, aboveWhite: 0, outsideSrgb: 0 },
  };
  const counts = countColours(framed);
  const screen = new ScreenColours(framed.image, settings, encoding);
  const colour = newColour();
  for (let index = 0; index < counts.length; index++) {
    if (index % COLOURS_AT_A_TIME === 0) yield;
    const pixels = counts[index];
    if (pixels === 0) continue;
    const marks = screen.fill(index) >> MARKS_SHIFT;
    for (const name of OVERLAY_NAMES) if (marks & OVERLAYS[name].bit) found.marked[name] += pixels;

    readColour(framed.image, index, colour);
    tripleToScene(packTriple(colour[0], colour[1], colour[2]), TRANSFORMS[settings.transform], colour);
    for (let i = 0; i < 3; i++) {
      const stops = Math.log2(Math.max(0, colour[i]));
      found.histogram[i][clamp(Math.floor((stops - from) * binsPerStop), 0, bins - 1)] += pixels;
    }
    transformInPlace(RIMM_TO_XYZ, colour);
    if (colour[1] < DARKEST_PLOTTED) continue;
    const scale = CHROMATICITY_CELLS / (colour[0] + colour[1] + colour[2]);
    const column = clamp(Math.floor(colour[0] * scale), 0, CHROMATICITY_CELLS - 1);
    const row = clamp(Math.floor(colour[1] * scale), 0, CHROMATICITY_CELLS - 1);
    found.chromaticities[row * CHROMATICITY_CELLS + column] += pixels;
  }
  return found;
}

// Converts samples that have no PhotoYCC behind them, by the same plain path from the scene or from ROMM on.
import type { RenderedRgb, SceneRgb } from '../colour/image-state.ts';
import type { Rgb } from '../colour/matrix.ts';
import { RIMM_TO_XYZ } from '../colour/primaries.ts';
import { rec709Encode } from '../colour/rec709-curve.ts';
import { type Conversion, Converter } from '../colour/rendering/converter.ts';
import { clip, type Marks } from '../colour/rendering/marks.ts';
import { Rendering } from '../colour/rendering/rendering.ts';
import { LUMA_RANGE, TRANSFORMS } from '../colour/transforms.ts';
import { newRaster, type Raster } from '../formats/common/raster.ts';
import type { Crop } from '../model/adjustments.ts';
import type { OutputSpec } from '../model/recipe.ts';
import { type ConvertedPixels, toClipCounts } from '../pipeline/convert-pixels.ts';
import type { Framed } from '../pipeline/convert-rendered.ts';
import type { Band } from '../pipeline/engines/band.ts';
import type { LinearRow } from '../pipeline/engines/render-engine.ts';
import { MARK_COMBINATIONS } from '../pipeline/engines/marks.ts';
import { cropBorder } from '../pipeline/find-border.ts';
import { finish } from '../pipeline/finishing/finish.ts';
import { fitWithin } from '../pipeline/resample.ts';
import { type BandedImage, cropBox } from '../pipeline/ycc-image.ts';
import type { ColourSpace } from './colour-space.ts';
import { COLOUR_AT, RESULT_AT, SampleCache } from './sample-cache.ts';

/** Works in place. */
type Step = (colour: Rgb) => Marks;

/** The largest half float. Another program's floats may be infinite, or not numbers at all. */
const BRIGHTEST = 65504;

/** To linear RIMM for a scene output, and to linear ROMM from 0 to 1 for a rendered one. */
function linearStep(space: ColourSpace, { conversion, encoding }: Converter): Step {
  const rendering = new Rendering(conversion.look, TRANSFORMS[conversion.transform]);
  return (colour) => {
    space.toLinear(colour);
    for (let i = 0; i < 3; i++) colour[i] = Math.max(-BRIGHTEST, Math.min(BRIGHTEST, colour[i] || 0));
    if (space.state === 'rendered') return clip(colour, 0, 1);
    return encoding.state === 'scene' ? 0 : rendering.ofScene(colour as SceneRgb);
  };
}

function convertEach(source: Raster, toLinear: Step, converter: Converter): ConvertedPixels {
  const { state, sampleType } = converter.encoding;
  const cache = new SampleCache(
    source,
    (colour) =>
      toLinear(colour) |
      (state === 'scene'
        ? converter.encodeScene(colour as SceneRgb)
        : converter.encodeRendered(colour as RenderedRgb)),
  );
  const raster = newRaster(source, sampleType);
  const counts = new Int32Array(MARK_COMBINATIONS);
  for (let pixel = 0; pixel < source.width * source.height; pixel++) {
    const at = cache.find(pixel);
    for (let i = 0; i < 3; i++) raster.samples[3 * pixel + i] = cache.slots[at + COLOUR_AT + i];
    counts[cache.slots[at + RESULT_AT]]++;
  }
  return { raster, clipped: toClipCounts(counts) };
}

/** The luma that PhotoYCC would give each pixel, near enough to find a border by. */
function asLuma(source: Raster, space: ColourSpace): BandedImage {
  const { width, height } = source;
  const [red, green, blue] = RIMM_TO_XYZ[1];
  const cache = new SampleCache(source, (colour) => {
    space.toLinear(colour);
    const signal = rec709Encode(red * colour[0] + green * colour[1] + blue * colour[2]) || 0;
    return Math.round(255 * Math.max(0, Math.min(1, signal / LUMA_RANGE)));
  });
  function* bands(): Generator<Band> {
    for (let first = 0; first < width * height; first += width)
      yield {
        first,
        triples: new Uint32Array(width).map((_, x) => cache.slots[cache.find(first + x) + RESULT_AT]),
      };
  }
  return { width, height, bands };
}

function cropRaster(source: Raster, crop: Crop | null): Raster {
  if (!crop) return source;
  const { x, y, width, height } = cropBox(source, crop);
  const samples = source.samples.slice(0, 3 * width * height);
  for (let row = 0; row < height; row++) {
    const start = 3 * ((y + row) * source.width + x);
    samples.set(source.samples.subarray(start, start + 3 * width), 3 * row * width);
  }
  return { width, height, sampleType: source.sampleType, samples };
}

function* linearRows(source: Raster, toLinear: Step): Generator<LinearRow> {
  const { width, height } = source;
  const cache = new SampleCache(source, toLinear);
  const [linear, marks] = [new Float32Array(3 * width), new Uint8Array(width)];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = cache.find(y * width + x);
      for (let i = 0; i < 3; i++) linear[3 * x + i] = cache.slots[at + COLOUR_AT + i];
      marks[x] = cache.slots[at + RESULT_AT];
    }
    yield { linear, marks };
  }
}

export function convertRaster(
  whole: Raster,
  space: ColourSpace,
  spec: OutputSpec,
  conversion: Conversion,
): ConvertedPixels & { framed: Framed } {
  const converter = new Converter(conversion);
  const toLinear = linearStep(space, converter);
  const { crop, border } =
    spec.crop === 'border' ? cropBorder(asLuma(whole, space), 0) : { crop: null, border: null };
  const source = cropRaster(whole, crop);
  const { width, height } = source;
  const size = fitWithin(source, spec.longestSide);
  const framed = { crop, border, scale: size.width / width };
  const { sharpen = 0 } = spec;
  if (sharpen === 0 && size.width === width && size.height === height)
    return Object.assign(convertEach(source, toLinear, converter), { framed });
  const linear = { width, height, rows: linearRows(source, toLinear) };
  const { raster, counts } = finish(linear, { size, turning: null, sharpen }, converter);
  return { raster, clipped: toClipCounts(counts), framed };
}

// Makes the pixels of a rendered output: guided chroma, the crop, then straightening, reducing and sharpening.
import { type Conversion, Converter } from '../colour/rendering/converter.ts';
import { addRotations, type Adjustments, type Crop, type Rotation } from '../model/adjustments.ts';
import type { Level } from '../model/levels.ts';
import type { BorderFinding, OutputSpec } from '../model/recipe.ts';
import { type ConvertedPixels, convertPixels, toClipCounts } from './convert-pixels.ts';
import { type LinearRow, renderEngine } from './engines/render-engine.ts';
import { cropBorder } from './find-border.ts';
import { finish } from './finishing/finish.ts';
import { cropWithinScan } from './finishing/straighten.ts';
import { fitWithin } from './resample.ts';
import { type AnyImage, chromaSiting, cropBox, cropImage, rowsOf, withGuidedChroma } from './ycc-image.ts';

/** What was done to a picture that its spec and adjustments do not say outright. */
export interface Framed {
  /** The part of the frame that is shown. */
  crop: Crop | null;
  /** Null unless one was looked for. */
  border: BorderFinding | null;
  /** Below 1 for a reduced picture. */
  scale: number;
}

export interface RenderedPixels extends ConvertedPixels {
  framed: Framed;
  /** The triple of each pixel. Null once pixels have been mixed, so that none has a single one. */
  source: AnyImage | null;
}

interface Scan {
  header: { rotation: Rotation };
  level: Level;
}

function* linearRows(image: AnyImage, conversion: Conversion): Generator<LinearRow> {
  const engine = renderEngine(conversion);
  for (const row of rowsOf(image)) yield engine.renderRow(row);
}

/** `upright` is already turned and mirrored. */
export function convertRendered(
  scan: Scan,
  upright: AnyImage,
  spec: OutputSpec,
  adjustments: Adjustments,
  conversion: Conversion,
): RenderedPixels {
  const { rotate, mirror, straighten, crop: own } = adjustments;
  const siting = chromaSiting(scan.level, addRotations(scan.header.rotation, rotate), mirror);
  const whole = spec.chroma === 'guided' ? withGuidedChroma(upright, siting) : upright;
  // A curator's own crop comes first.
  const found = spec.crop === 'border' && !own ? cropBorder(upright, straighten) : null;
  const crop = found?.crop ?? cropWithinScan(upright, straighten, own);
  const box = cropBox(upright, crop);
  const size = fitWithin(box, spec.longestSide);
  const framed = { crop, border: found && found.border, scale: size.width / box.width };
  const turning = straighten === 0 ? null : { angle: straighten, box };
  const image = turning ? whole : cropImage(whole, crop);
  const { sharpen = 0 } = spec;
  if (!turning && sharpen === 0 && size.width === box.width && size.height === box.height)
    return { ...convertPixels(image, conversion), framed, source: image };

  const linear = { width: image.width, height: image.height, rows: linearRows(image, conversion) };
  const { raster, counts } = finish(linear, { size, turning, sharpen }, new Converter(conversion));
  return { raster, clipped: toClipCounts(counts), framed, source: null };
}

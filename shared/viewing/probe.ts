import { clamp } from '../base/clamp.ts';
import { narrow12 } from '../colour/encodings.ts';
import { newColour } from '../colour/image-state.ts';
import { rommToLab } from '../colour/lab.ts';
import type { Rgb } from '../colour/matrix.ts';
import { Converter } from '../colour/rendering/converter.ts';
import { TRANSFORMS, tripleToScene } from '../colour/transforms.ts';
import { packTriple } from '../colour/triple.ts';
import type { EncodingName } from '../model/names.ts';
import { type FramedImage, indexAt } from './framed-image.ts';
import { readColour } from './indexed-image.ts';
import { pixelAt, type Point } from './layout.ts';
import { CLIPPED, type ViewSettings } from './scene-renderer.ts';

/** One pixel of a scan at each stage of its way. */
export interface Reading {
  pixel: Point;
  photoYcc: Rgb;
  /** Linear RIMM, before any look. */
  scene: Rgb;
  /** In the chosen encoding: integer codes at its own precision, or floating-point values. */
  codes: Rgb;
  clipped: boolean;
  romm16: Rgb;
  /** Of the rendering. */
  lab: Rgb;
  srgb: Rgb;
}

/** The grey picker averages this share of the picture's longer side each way, to even out grain. */
const PICKER_REACH = 1 / 600;

export function probe(
  framed: FramedImage,
  settings: ViewSettings,
  encoding: EncodingName,
  at: Point,
): Reading {
  const pixel = pixelAt(framed, at);
  const photoYcc = readColour(framed.image, indexAt(framed, pixel.x, pixel.y), newColour());
  const triple = packTriple(...photoYcc);
  const [codes, romm16, srgb, rendered, lab] = Array.from({ length: 5 }, newColour);
  const chosen = new Converter({ ...settings, encoding });
  const clipped = (chosen.convert(triple, codes) & CLIPPED) !== 0;
  new Converter({ ...settings, encoding: 'romm16' }).convert(triple, romm16);
  new Converter({ ...settings, encoding: 'srgb' }).convert(triple, srgb);
  chosen.render(triple, rendered);
  rommToLab(rendered, lab);
  const { family, bits, toLinear } = chosen.encoding;
  return {
    pixel,
    photoYcc,
    scene: tripleToScene(triple, TRANSFORMS[settings.transform], newColour()),
    codes: codes.map((sample) =>
      family === 'fp-rimm' ? toLinear(sample) : bits === 12 ? narrow12(sample) : sample,
    ) as Rgb,
    clipped,
    romm16,
    lab,
    srgb,
  };
}

/** The mean linear RIMM of a small square of a scan. */
export function sceneAround(framed: FramedImage, { transform }: ViewSettings, at: Point): Rgb {
  const centre = pixelAt(framed, at);
  const reach = Math.ceil(Math.max(framed.image.width, framed.image.height) * PICKER_REACH);
  const mean: Rgb = [0, 0, 0];
  const colour = newColour();
  for (let y = centre.y - reach; y <= centre.y + reach; y++) {
    for (let x = centre.x - reach; x <= centre.x + reach; x++) {
      const index = indexAt(framed, clamp(x, 0, framed.width - 1), clamp(y, 0, framed.height - 1));
      tripleToScene(packTriple(...readColour(framed.image, index, colour)), TRANSFORMS[transform], colour);
      for (let i = 0; i < 3; i++) mean[i] += colour[i] / (2 * reach + 1) ** 2;
    }
  }
  return mean;
}

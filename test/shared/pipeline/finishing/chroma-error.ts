// How far enlarged chroma is from the truth. Run directly, this prints the figures of docs/finishing.md.
import { readFileSync } from 'node:fs';
import { deltaE76, rommToLab } from '../../../../shared/colour/lab.ts';
import { Rendering } from '../../../../shared/colour/rendering/rendering.ts';
import { C2_SCALE, TRANSFORMS } from '../../../../shared/colour/transforms.ts';
import { lumaOf, NEUTRAL_C1, NEUTRAL_C2, packTriple } from '../../../../shared/colour/triple.ts';
import { NO_ADJUSTMENTS } from '../../../../shared/model/adjustments.ts';
import { decodePicture } from '../../../../shared/photocd/image-pac.ts';
import { newPlane } from '../../../../shared/photocd/planes.ts';
import { halvePlane } from '../../../../shared/photocd/writing/writer.ts';
import {
  chromaSiting,
  toYccImage,
  unbanded,
  withGuidedChroma,
} from '../../../../shared/pipeline/ycc-image.ts';
import { sourceOf } from '../../../support/pictures.ts';
import { PORTRAIT } from '../../../support/samples.ts';
import { HEIGHT, PHOTOS, signalsOf, WIDTH } from './mounts.ts';

/** In luma codes, between a pixel's neighbours. */
const EDGE_CONTRAST = 20;
const rendering = new Rendering(NO_ADJUSTMENTS, TRANSFORMS.standard);

/** ΔE76 of the reference rendering, on every `stride`th pixel. The luma is the same on both sides. */
function errorOf({ width, triples }, [c1, c2], stride) {
  const labOf = (triple, colour = [0, 0, 0]) => (
    rendering.ofTriple(triple, colour),
    rommToLab(colour, colour)
  );
  const [all, atEdges] = [[], []];
  for (let i = width; i < triples.length - width; i += stride) {
    const error = deltaE76(
      labOf(triples[i]),
      labOf(packTriple(lumaOf(triples[i]), c1.samples[i], c2.samples[i])),
    );
    const across = (step) => Math.abs(lumaOf(triples[i + step]) - lumaOf(triples[i - step]));
    all.push(error);
    if (Math.max(across(1), across(width)) > EDGE_CONTRAST) atEdges.push(error);
  }
  const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
  return { mean: mean(all), atEdges: mean(atEdges), percentOver5: 100 * mean(all.map((error) => error > 5)) };
}

function beforeAndAfter(planes, level, truth, stride) {
  using image = toYccImage(planes, 0);
  using guided = unbanded(withGuidedChroma(image, chromaSiting(level, 0, false)));
  return { standard: errorOf(image, truth, stride), guided: errorOf(guided, truth, stride) };
}

/** 16Base's stored chroma has the size of 4Base's luma. */
export function errorOnRealScan(stride = 1) {
  const source = sourceOf(readFileSync(PORTRAIT));
  using large = decodePicture(source, '16base');
  using small = decodePicture(source, '4base');
  return beforeAndAfter(small.planes, '4base', large.planes.slice(1), stride);
}

/** The photographs came from a Photo CD, so only at half their size do they have chroma of their own in each pixel. */
export function errorOnPhoto(path, { halved = true, stride = 1 } = {}) {
  const rgb = signalsOf(path);
  const whole = [0, 1, 2].map(() => newPlane(WIDTH, HEIGHT));
  for (let i = 0; i < WIDTH * HEIGHT; i++) {
    const luma = 0.299 * rgb[3 * i] + 0.587 * rgb[3 * i + 1] + 0.114 * rgb[3 * i + 2];
    whole[0].samples[i] = Math.round(182 * luma);
    whole[1].samples[i] = Math.round((rgb[3 * i + 2] - luma) * TRANSFORMS.standard.c1Scale + NEUTRAL_C1);
    whole[2].samples[i] = Math.round((rgb[3 * i] - luma) * C2_SCALE + NEUTRAL_C2);
  }
  const [luma, ...chroma] = halved ? whole.map(halvePlane) : whole;
  return beforeAndAfter([luma, ...chroma.map(halvePlane)], 'base', chroma, stride);
}

if (import.meta.main) {
  console.table(errorOnRealScan());
  for (const halved of [true, false]) {
    const errors = PHOTOS.map((path) => errorOnPhoto(path, { halved }));
    const meanOf = (method) =>
      Object.fromEntries(
        Object.keys(errors[0][method]).map((name) => [
          name,
          errors.reduce((sum, each) => sum + each[method][name], 0) / errors.length,
        ]),
      );
    console.log(
      `Halved: ${halved}. Better in ${errors.filter((each) => each.guided.mean < each.standard.mean).length}.`,
    );
    console.table({ standard: meanOf('standard'), guided: meanOf('guided') });
  }
}

// The fast engines beside the plain path. Run directly, this compares them on all 16,777,216 triples.
import { deepStrictEqual } from 'node:assert';
import { hash } from 'node:crypto';
import { Converter } from '../../../shared/colour/rendering/converter.ts';
import { openInputProfile } from '../../../shared/colour/rendering/input-profiles.ts';
import { TRIPLE_COUNT } from '../../../shared/colour/triple.ts';
import { SAMPLE_ARRAYS } from '../../../shared/formats/common/raster.ts';
import { NO_ADJUSTMENTS } from '../../../shared/model/adjustments.ts';
import { TRANSFORM_NAMES } from '../../../shared/model/names.ts';
import { DEFAULT_OUTPUT } from '../../../shared/model/recipe.ts';
import { convertPixels, toClipCounts } from '../../../shared/pipeline/convert-pixels.ts';
import { MARK_COMBINATIONS } from '../../../shared/pipeline/engines/marks.ts';
import { proveSamples } from '../../../shared/pipeline/proof.ts';
import { yccProfile } from '../../support/colour.ts';

export function plainPass(conversion, triples) {
  const converter = new Converter(conversion);
  const samples = new SAMPLE_ARRAYS[converter.encoding.sampleType](3 * triples.length);
  const counts = new Int32Array(MARK_COMBINATIONS);
  const colour = [0.5, 0.5, 0.5];
  let lost = converter.encoding.state === 'scene' ? 0 : null;
  triples.forEach((triple, i) => {
    counts[converter.convert(triple, colour)]++;
    samples.set(colour, 3 * i);
    if (lost !== null && converter.recover(colour[0], colour[1], colour[2]) !== triple) lost++;
  });
  return { samples, clipped: toClipCounts(counts), lost };
}

export function agreement(conversion, triples) {
  const image = { width: triples.length, height: 1, triples };
  const { samples, ...plain } = plainPass(conversion, triples);
  const { raster, clipped } = convertPixels(image, conversion);
  const firstDifference = samples.findIndex((sample, i) => sample !== raster.samples[i]);
  return {
    fast: { firstDifference, clipped, lost: proveSamples({ samples }, image, conversion) },
    plain: { firstDifference: -1, ...plain },
  };
}

async function opened(cast, intent) {
  const bytes = yccProfile({ cast });
  const profile = { sha256: hash('sha256', bytes), name: `Cast ${cast}`, intent };
  await openInputProfile(profile, () => bytes);
  return profile;
}

/** Between them, these reach every branch of the render engine. */
export const RENDERINGS = [
  { encoding: 'srgb' },
  { encoding: 'romm16' },
  {
    encoding: 'srgb',
    srgb: 'annex-b',
    gamut: 'keep-hue',
    transform: 'as-published',
    look: { tone: 'harder' },
  },
  { encoding: 'romm16', gamut: 'in-locus', look: { tone: 'faithful', exposure: -1.5 } },
  { encoding: 'romm12', gamut: 'in-locus', look: { tone: 'softer', gains: [1.3, 1, 0.6] } },
  { encoding: 'romm8', gamut: 'in-locus', transform: 'bradford', look: { exposure: 4 } },
  { encoding: 'adobe-rgb16', look: { tone: 'faithful', exposure: 3, powers: [0.5, 1.2, 2] } },
  { encoding: 'ecirgb16', gamut: 'keep-hue', look: { powers: [1.1, 1.1, 1.1] } },
  // Too strong for the tabulated curves.
  { encoding: 'romm16', look: { exposure: 7, powers: [0.3, 1, 3] } },
  {
    encoding: 'srgb',
    gamut: 'keep-hue',
    look: { inputProfile: await opened([0.95, 0.85, 0.6], 'relative') },
  },
  {
    encoding: 'romm16',
    gamut: 'in-locus',
    look: { inputProfile: await opened([1.4, 1, 0.8], 'perceptual') },
  },
  {
    encoding: 'adobe-rgb16',
    look: { inputProfile: await opened([1, 1.2, 1], 'absolute'), exposure: 0.7, powers: [0.9, 1, 1.2] },
  },
];

export const renderingOf = (choices) => ({
  ...DEFAULT_OUTPUT,
  ...choices,
  look: { ...NO_ADJUSTMENTS, ...choices.look },
});

if (import.meta.main) {
  const triples = new Uint32Array(TRIPLE_COUNT).map((_, i) => i);
  for (const encoding of ['rimm16', 'erimm16']) {
    for (const transform of TRANSFORM_NAMES) {
      const { fast, plain } = agreement(
        { ...DEFAULT_OUTPUT, encoding, transform, look: NO_ADJUSTMENTS },
        triples,
      );
      deepStrictEqual(fast, plain);
      console.log(`${encoding} ${transform}: equal on every triple`, fast.clipped, `${fast.lost} lost`);
    }
  }
  for (const choices of RENDERINGS) {
    const { fast, plain } = agreement(renderingOf(choices), triples);
    deepStrictEqual(fast, plain);
    console.log(`${JSON.stringify(choices)}: equal on every triple`, fast.clipped);
  }
}

import { expect, test } from 'vitest';
import { LOCUS_EDGES } from '../../../shared/colour/locus.ts';
import { packTriple, TRIPLE_COUNT } from '../../../shared/colour/triple.ts';
import { newRaster } from '../../../shared/formats/common/raster.ts';
import { NO_ADJUSTMENTS } from '../../../shared/model/adjustments.ts';
import { ENCODING_NAMES, TRANSFORM_NAMES } from '../../../shared/model/names.ts';
import { DEFAULT_OUTPUT } from '../../../shared/model/recipe.ts';
import { engineFor } from '../../../shared/pipeline/engines/engine.ts';
import { survey } from '../../../shared/pipeline/survey.ts';
import { agreement, plainPass } from './agreement.ts';

const conversion = (encoding, transform = 'standard') => ({
  ...DEFAULT_OUTPUT,
  encoding,
  transform,
  look: NO_ADJUSTMENTS,
});
/** Spread over the whole cube, with the neutral axis, and then again so that caches are hit. */
function spread(step) {
  const once = [
    ...Array.from({ length: Math.floor(TRIPLE_COUNT / step) }, (_, i) => i * step),
    ...Array.from({ length: 256 }, (_, y) => packTriple(y, 156, 137)),
  ];
  return Uint32Array.from([...once, ...once.slice(-5000)]);
}

test.each(ENCODING_NAMES)('%s gives the samples and counts of the plain path', (encoding) => {
  const { fast, plain } = agreement(conversion(encoding), spread(389));
  expect(fast).toEqual(plain);
});

test.each(
  ['rimm16', 'erimm16'].flatMap((encoding) => TRANSFORM_NAMES.map((transform) => [encoding, transform])),
)('the kernel for %s under %s agrees on a large share of all triples', (encoding, transform) => {
  const { fast, plain } = agreement(conversion(encoding, transform), spread(53));
  expect(fast).toEqual(plain);
});

test.each(['rimm16', 'srgb'])('%s finds one wrong sample wherever it lies', (encoding) => {
  const triples = spread(389);
  const { samples } = newRaster(
    { width: triples.length, height: 1 },
    encoding === 'srgb' ? 'uint8' : 'uint16',
  );
  const engine = engineFor(conversion(encoding));
  const bands = [{ first: 0, triples }];
  engine.convertPixels(bands, samples);
  for (const at of [0, 3 * 16384 - 1, 3 * 16384, samples.length - 1]) {
    samples[at] ^= 1;
    expect(engine.compare(bands, samples).wrongPixel).toBe(Math.floor(at / 3));
    samples[at] ^= 1;
  }
});

test('a survey foresees what the masters lose', () => {
  const triples = spread(389);
  const [rimm, erimm] = ['rimm16', 'erimm16'].map((encoding) => plainPass(conversion(encoding), triples));
  const { samples: linear } = plainPass(conversion('fp-rimm64'), triples);
  const aboveWhite = triples.filter((_, i) => Math.max(...linear.subarray(3 * i, 3 * i + 3)) > 1).length;
  expect(survey({ triples }, 'standard')).toEqual({
    aboveWhite,
    clippedPixels: rimm.clipped.clippedPixels,
    lostInRimm16: rimm.lost,
    lostInErimm16: erimm.lost,
    needs: 'fp-rimm32',
  });
});

test("the locus fits the kernel's 64-bit masks", () => {
  expect(LOCUS_EDGES.length / 3).toBeLessThanOrEqual(64);
});

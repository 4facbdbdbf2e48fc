import { expect, test } from 'vitest';
import { turnRaster } from '../../../../shared/formats/common/orientation.ts';
import { TIFF } from '../../../../shared/formats/tiff/tiff.ts';
import { writeImagePac } from '../../../../shared/photocd/writing/writer.ts';
import { unbanded, withGuidedChroma } from '../../../../shared/pipeline/ycc-image.ts';
import { PORTRAIT, testWith } from '../../../support/needs.ts';
import { flatPac, makeOutput, worstDifference } from '../../../support/outputs.ts';
import { planesOf } from '../../../support/pictures.ts';
import { errorOnPhoto, errorOnRealScan } from './chroma-error.ts';
import { PHOTO_FOLDER, PHOTOS, randomFrom } from './mounts.ts';
import { plainGuideChroma } from './plain-chroma.ts';

const rasterOf = async (spec, options) =>
  (await TIFF.decode((await makeOutput({ encoding: 'srgb', ...spec }, options)).bytes)).raster;

testWith(PORTRAIT)("the real scan's 4Base comes nearer to its 16Base", () => {
  const { standard, guided } = errorOnRealScan(7);
  expect(guided.mean).toBeLessThan(0.95 * standard.mean);
  expect(guided.atEdges).toBeLessThan(0.75 * standard.atEdges);
});

testWith('gm', PHOTO_FOLDER)('so does each photograph to its own chroma', () => {
  for (const path of PHOTOS) {
    const { standard, guided } = errorOnPhoto(path, { stride: 7 });
    expect(guided.mean, path).toBeLessThan(standard.mean);
  }
});

test.each([
  { pitch: 2, left: 0, top: 0 },
  { pitch: 2, left: 1, top: 1 },
  { pitch: 4, left: 0, top: 3 },
  { pitch: 4, left: 3, top: 0 },
])('the kernel is within one code of the plain path, for %o', (siting) => {
  const random = randomFrom(siting.pitch);
  const plain = { width: 96, height: 32, triples: new Uint32Array(96 * 32).map(() => random(0, 2 ** 24)) };
  using fast = unbanded(withGuidedChroma(plain, siting));
  plainGuideChroma(plain, siting);
  const [found, expected] = [fast, plain].map(({ triples }) => new Uint8Array(triples.buffer));
  expect(worstDifference(found, expected)).toBeLessThanOrEqual(1);
  expect(found.filter((code, i) => code !== expected[i]).length).toBeLessThan(10);
});

test('an even colour stays as it is', async () => {
  const pac = flatPac([110, 130, 165]);
  const [standard, guided] = [await rasterOf({}, { pac }), await rasterOf({ chroma: 'guided' }, { pac })];
  expect(worstDifference(standard.samples, guided.samples)).toBe(0);
});

test('turning and mirroring the picture only turns and mirrors the result', async () => {
  const isLit = (x, y) => Math.sin(x / 7) * Math.sin(y / 5) > 0.2;
  const pac = writeImagePac(
    planesOf('base', (index, x, y) => (index === 0 ? 60 + 70 * isLit(x, y) : 140 + 12 * isLit(2 * x, 2 * y))),
  );
  const upright = await rasterOf({ chroma: 'guided' }, { pac });
  expect(worstDifference(upright.samples, (await rasterOf({}, { pac })).samples)).toBeGreaterThan(3);
  for (const turn of [
    { rotate: 90, mirror: false },
    { rotate: 180, mirror: true },
    { rotate: 270, mirror: false },
  ]) {
    const { samples } = await rasterOf({ chroma: 'guided' }, { pac, adjustments: turn });
    const expected = turnRaster(upright, turn).samples;
    // A value that lies halfway between two codes may be rounded either way.
    expect(samples.filter((sample, i) => sample !== expected[i]).length).toBeLessThan(samples.length / 1000);
  }
});

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { findXmp, readOwnProperty } from '../../../../shared/formats/common/xmp.ts';
import { TIFF } from '../../../../shared/formats/tiff/tiff.ts';
import { decodePicture } from '../../../../shared/photocd/image-pac.ts';
import { enlarge } from '../../../../shared/photocd/planes.ts';
import { borderOf } from '../../../../shared/pipeline/find-border.ts';
import { cropInside } from '../../../../shared/pipeline/finishing/border-crop.ts';
import { findBorder } from '../../../../shared/pipeline/finishing/border.ts';
import { toScan } from '../../../../shared/pipeline/finishing/straighten.ts';
import { unpack } from '../../../../shared/pipeline/ycc-image.ts';
import { PORTRAIT, testWith } from '../../../support/needs.ts';
import { makeOutput } from '../../../support/outputs.ts';
import { sourceOf } from '../../../support/pictures.ts';
import {
  depthInWindow,
  HEIGHT,
  lumaOfPhoto,
  mounted,
  mountedPac,
  PHOTO_FOLDER,
  PHOTOS,
  randomFrom,
  sideErrors,
  variedMount,
  WIDTH,
} from './mounts.ts';

const SIZE = { width: WIDTH, height: HEIGHT };
const planeOf = (lumaAt) => ({
  ...SIZE,
  luma: new Float32Array(WIDTH * HEIGHT).map((_, i) => lumaAt(i % WIDTH, Math.floor(i / WIDTH))),
});
const textured = (x, y) => 90 + 30 * Math.sin(x / 9) * Math.cos(y / 7);

/** How far within the mount's window each corner of a crop lies. */
function cornerDepths(mount, { x, y, width, height }, angle) {
  return [x, x + width].flatMap((across) =>
    [y, y + height].map((down) =>
      depthInWindow(mount)(...toScan(SIZE, angle, across * WIDTH, down * HEIGHT)),
    ),
  );
}

testWith('gm', PHOTO_FOLDER)('mounts on the photographs are found to within three pixels', () => {
  for (const [i, path] of PHOTOS.entries()) {
    const luma = lumaOfPhoto(path);
    expect(findBorder({ ...SIZE, luma }), path).toBe('none');
    for (const mount of [0, 1, 2, 3].map((k) => variedMount(4 * i + k))) {
      const context = `${path} in ${JSON.stringify(mount)}`;
      const border = findBorder(mounted(luma, mount));
      expect(Math.abs(border.tilt - mount.tilt), context).toBeLessThan(0.15);
      expect(border.sides, context).toHaveLength(4);
      expect(Math.max(...sideErrors(mount, border)), context).toBeLessThan(3);
      for (const angle of [0, border.tilt]) {
        const depths = cornerDepths({ ...mount, wobble: 0 }, cropInside(border, angle), angle);
        expect(Math.min(...depths), context).toBeGreaterThan(-1);
        expect(Math.min(...depths), context).toBeLessThan(3);
      }
    }
  }
});

testWith('gm', PHOTO_FOLDER)('a thin, soft side that runs out of the scan is found', () => {
  const mount = { widths: [23, 4, 13, 4], tilt: 1.7, soft: 6, noise: 1, level: 5, radius: 17 };
  const errors = sideErrors(mount, findBorder(mounted(lumaOfPhoto(PHOTOS[0]), mount)));
  expect(errors.map((error) => error < 3)).toEqual([true, true, true, true]);
});

testWith('gm', PHOTO_FOLDER)('a photograph that fades to black at its edges is not cut', () => {
  const luma = lumaOfPhoto(PHOTOS[0]);
  const faded = planeOf((x, y) => {
    const open = Math.min(1, Math.min(x, y, WIDTH - 1 - x, HEIGHT - 1 - y) / 45);
    return Math.round(3 + open * (luma[y * WIDTH + x] - 3));
  });
  expect(findBorder(faded)).toBe('unsure');
});

testWith(PORTRAIT)("the real scan's night sky is no border, at any level", () => {
  for (const level of ['base/16', 'base', '16base']) {
    using picture = decodePicture(sourceOf(readFileSync(PORTRAIT)), level);
    expect(borderOf(unpack(picture.planes, picture.header.rotation)), level).toBe('none');
  }
});

const grain = randomFrom(1);
test.each([
  [
    'a vase on black',
    'none',
    (x, y) => (Math.hypot((x - 384) / 340, (y - 256) / 225) < 1 ? textured(x, y) : 5),
  ],
  [
    'a small painting on black',
    'none',
    (x, y) => (Math.abs(x - 384) < 200 && Math.abs(y - 256) < 110 ? 90 : 5),
  ],
  ['a black frame', 'none', () => grain(3, 7)],
  ['vignetting', 'none', (x, y) => Math.min(120, 4 + 2 * Math.min(x, y, WIDTH - x, HEIGHT - y))],
  [
    'a skyline at night',
    'none',
    (x, y) => (y > 20 + 70 * Math.abs(Math.sin(Math.floor(x / 30) ** 2)) ? 80 : 6),
  ],
  ['a black sky over the sea', 'unsure', (x, y) => (y < 80 ? 5 : textured(x, y))],
  [
    'a large painting on black',
    'unsure',
    (x, y) => (Math.abs(x - 384) < 270 && Math.abs(y - 256) < 200 ? 90 : 5),
  ],
  ['a white sky over the sea', 'none', (x, y) => (y < 30 || x < 20 ? 190 : textured(x, y))],
  [
    'a page of text',
    'unsure',
    (x, y) => (Math.abs(x - 384) < 340 && Math.abs(y - 256) < 220 && y % 12 < 7 ? 60 : 180),
  ],
  [
    'steep vignetting',
    'none',
    (x, y) => Math.min(120, 4 + 14 * Math.sqrt(Math.min(x, y, WIDTH - 1 - x, HEIGHT - 1 - y))),
  ],
  [
    'a mount that a black sky runs into',
    'unsure',
    (x, y) => (x < 20 || x > 750 || y > 490 || y < 200 ? 5 : 90),
  ],
])('%s gives %s', (_, finding, lumaAt) => {
  expect(findBorder(planeOf(lumaAt))).toBe(finding);
});

/** The crop's top, right, bottom and left, in pixels from those sides. */
function marginsOf(plane) {
  const { x, y, width, height } = cropInside(findBorder(plane), 0);
  return [y * HEIGHT, (1 - x - width) * WIDTH, (1 - y - height) * HEIGHT, x * WIDTH].map(Math.round);
}

test.each([
  ['a very soft edge', { soft: 14 }, 0],
  ['a wavy edge', { wobble: 3 }, 3],
  ['very round corners', { radius: 60 }, 60 * (1 - Math.SQRT1_2)],
  ['a mount far off centre', { widths: [12, 110, 20, 8] }, 0],
  ['white card', { level: 178, radius: 12 }, 12 * (1 - Math.SQRT1_2)],
  ['clear film', { level: 230, soft: 4 }, 0],
])('%s leaves no border, and costs at most three pixels more than it must', (_, choices, forced) => {
  const mount = { widths: [14, 30, 22, 40], noise: 2, ...choices };
  for (const [side, margin] of marginsOf(mounted(planeOf(textured).luma, mount)).entries()) {
    expect(margin - mount.widths[side] - forced).toBeGreaterThan(-0.5);
    expect(margin - mount.widths[side] - forced).toBeLessThanOrEqual(3);
  }
});

test('a border on one side costs the other sides nothing', () => {
  const crop = cropInside(findBorder(planeOf((x, y) => (x < 70 ? 4 : textured(x, y)))), 0);
  expect(crop).toMatchObject({ y: 0, height: 1 });
  expect(crop.x * WIDTH).toBeCloseTo(71, 2);
  expect(crop.x + crop.width).toBeCloseTo(1, 5);
});

test('shadows in the corners of a picture are not taken for round corners', () => {
  const shadowed = planeOf((x, y) =>
    Math.abs(y - 256) > 226 && Math.abs(x - 384) > 300 ? 6 : textured(x, y),
  );
  const crop = cropInside(findBorder(mounted(shadowed.luma, { widths: [20, 20, 20, 20], noise: 5 })), 0);
  expect(Math.max(crop.x * WIDTH, crop.y * HEIGHT)).toBeLessThan(22);
});

test('a steep tilt is found, and at every level alike', () => {
  const mount = { widths: [70, 60, 70, 60], tilt: -8, radius: 10, soft: 2, noise: 2 };
  const tiltAt = (level, enlarged) => {
    using picture = decodePicture(sourceOf(mountedPac(mount)), level);
    return borderOf(unpack(enlarged ? enlarge(picture.planes) : picture.planes, 90, true)).tilt;
  };
  for (const tilt of [tiltAt('base/4'), tiltAt('base'), tiltAt('base', true)]) expect(tilt).toBeCloseTo(8, 0);
});

test("an output leaves the border out and says so, unless the picture has a curator's crop", async () => {
  const pac = mountedPac({ widths: [10, 20, 30, 40], radius: 6, soft: 2, noise: 1 });
  const spec = { encoding: 'srgb', crop: 'border' };
  const { facts, bytes } = await makeOutput(spec, { pac });
  expect(facts.border).toBe('cropped');
  expect(Math.abs(facts.width - (WIDTH - 60))).toBeLessThanOrEqual(5);
  expect(Math.abs(facts.height - (HEIGHT - 40))).toBeLessThanOrEqual(5);
  expect(readOwnProperty(findXmp(bytes), 'Border')).toBe('cropped');

  const [x, y, width, height] = readOwnProperty(findXmp(bytes), 'Crop').split(' ').map(Number);
  const byHand = await makeOutput(
    { encoding: 'srgb' },
    { pac, adjustments: { crop: { x, y, width, height } } },
  );
  const samplesOf = async (file) => Buffer.from((await TIFF.decode(file)).raster.samples);
  expect((await samplesOf(bytes)).equals(await samplesOf(byHand.bytes))).toBe(true);

  const own = await makeOutput(spec, { pac, adjustments: { crop: { x: 0, y: 0, width: 0.5, height: 1 } } });
  expect(own.facts).toMatchObject({ width: WIDTH / 2, height: HEIGHT, border: null });
});

import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openCollection } from '../../../main/catalog/collection.ts';
import { saveRecipe } from '../../../main/catalog/deliveries/recipes.ts';
import { editPictures } from '../../../main/catalog/edits.ts';
import { bytesOf } from '../../../shared/base/bytes.ts';
import { TIFF } from '../../../shared/formats/tiff/tiff.ts';
import { DEFAULT_OUTPUT } from '../../../shared/model/recipe.ts';
import { writeImagePac } from '../../../shared/photocd/writing/writer.ts';
import { amendOutputs, BUILT_IN_RECIPES } from '../../../shared/pipeline/recipes/recipes.ts';
import { mountedPac } from '../../shared/pipeline/finishing/mounts.ts';
import { judge, testWith } from '../../support/needs.ts';
import { pacvault } from '../../support/pacvault.ts';
import { gradientPlanes } from '../../support/pictures.ts';
import { scratch } from '../../support/scratch.ts';

const MOUNT = { widths: [14, 20, 16, 30], tilt: 1, radius: 8, soft: 2, noise: 1 };
const samplesOf = async ({ output }) =>
  Buffer.from(bytesOf((await TIFF.decode(readFileSync(output))).raster.samples));

function runner(files) {
  const folder = scratch(files);
  return (command, input, out, flags) =>
    pacvault(command, join(folder, input), '--out', join(folder, out), '--json', ...flags.split(' '));
}

test.each([
  ['--sharpen 20', /Sharpening goes with a rendered encoding/],
  ['--format dng --crop border', /A DNG keeps the scan as it is/],
  ['--encoding lossless --chroma guided', /Guided chroma goes with/],
  ['--format dng --encoding rimm16', /Leave the encoding out/],
  ['--encoding srgb --sharpen 101', /0 to 100/],
])('%s is a wrong call', async (flags, message) => {
  const { status, stderr } = await runner({})('convert', '.', 'out', flags);
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});

test("the flags go to a recipe's rendered outputs, and their defaults take them away", () => {
  const { outputs } = BUILT_IN_RECIPES.find(({ name }) => name === 'archive');
  const finished = amendOutputs(outputs, { sharpen: 30, crop: 'border' });
  expect(finished.map(({ spec }) => spec.sharpen)).toEqual([undefined, 30, 30]);
  expect(amendOutputs(finished, { sharpen: 0, crop: 'none', chroma: 'standard' })).toStrictEqual(outputs);
  expect(amendOutputs([{ role: 'master', spec: DEFAULT_OUTPUT }], { format: 'dng' })[0].spec.encoding).toBe(
    'linear-rimm16',
  );
});

test('a master gives the same finished samples as its disc, and any other file can be cropped and sharpened', async () => {
  const run = runner({ 'IMG0001.PCD': mountedPac(MOUNT, undefined, { rotation: 90 }) });
  const flags = '--encoding romm16 --crop border --sharpen 40 --longest-side 500';
  const [direct] = (await run('convert', 'IMG0001.PCD', 'direct', `${flags} --chroma guided`)).json;
  await run('convert', 'IMG0001.PCD', 'master', '--encoding rimm16-exact');
  const [derived] = (await run('derive', 'master', 'derived', `${flags} --chroma guided`)).json;
  expect(derived).toMatchObject({ status: 'ok', border: 'cropped', width: direct.width, height: 500 });
  expect((await samplesOf(derived)).equals(await samplesOf(direct))).toBe(true);

  await run('convert', 'IMG0001.PCD', 'srgb', '--encoding srgb');
  const [again] = (await run('derive', 'srgb', 'again', flags)).json;
  expect(again).toMatchObject({ status: 'ok', border: 'cropped', height: 500 });
  expect(Math.abs(again.width - direct.width)).toBeLessThanOrEqual(2);
  expect((await run('derive', 'srgb', 'guided', `${flags} --chroma guided`)).status).toBe(2);
});

test('a picture whose border is in doubt is left whole, and listed', async () => {
  const planes = gradientPlanes();
  planes[0].samples.fill(5, 0, 80 * 768);
  const { status, json, stderr } = await runner({ 'SEA.PCD': writeImagePac(planes) })(
    'convert',
    '.',
    'out',
    '--encoding srgb --crop border',
  );
  expect(status).toBe(0);
  expect(json[0]).toMatchObject({ status: 'ok', border: 'unsure', width: 768, height: 512 });
  expect(stderr).toMatch(/border.*SEA\.PCD/s);
});

test('a lossless DNG can be audited, and derived from', async () => {
  const run = runner({ 'IMG0001.PCD': writeImagePac(gradientPlanes()) });
  const [dng] = (await run('convert', 'IMG0001.PCD', 'dng', '--format dng')).json;
  expect(dng).toMatchObject({ lossless: true, output: expect.stringMatching(/\.dng$/) });
  expect((await pacvault('audit', dng.output, '--json')).json).toMatchObject([
    { status: 'ok', lossless: true },
  ]);
  const [direct] = (await run('convert', 'IMG0001.PCD', 'direct', '--encoding srgb')).json;
  const [derived] = (await run('derive', 'dng', 'derived', '--encoding srgb')).json;
  expect((await samplesOf(derived)).equals(await samplesOf(direct))).toBe(true);
});

test('a second run knows a finished and corrected file for its own', async () => {
  const run = runner({ 'IMG0001.PCD': mountedPac(MOUNT) });
  const flags = '--encoding srgb --exposure 1 --gains 1.2,1,1 --crop border --sharpen 20 --chroma guided';
  const [first] = (await run('convert', 'IMG0001.PCD', 'out', flags)).json;
  const [second] = (await run('convert', 'IMG0001.PCD', 'out', flags)).json;
  expect(second).toMatchObject({ status: 'skipped', output: first.output, border: 'cropped' });
});

testWith('exiftool')('each step is recorded in the file, in every format', async () => {
  const folder = scratch({ 'disc/IMG0001.PCD': mountedPac(MOUNT) });
  const collection = join(folder, 'collection');
  await pacvault('import', join(folder, 'disc'), '--collection', collection);
  const { db } = openCollection(collection, { create: false });
  editPictures(db, 'Straighten', { query: {} }, { adjustments: { straighten: 1 } });
  const finishing = { encoding: 'srgb', crop: 'border', sharpen: 40, chroma: 'guided', longestSide: 200 };
  const formats = ['tiff', 'png', 'jpeg', 'jp2'];
  const outputs = formats.map((format) => ({
    role: format,
    spec: { ...DEFAULT_OUTPUT, ...finishing, format },
  }));
  saveRecipe(db, { name: 'finished', outputs });
  db.close();

  const flags = ['--recipe', 'finished', '--out', join(folder, 'out'), '--json'];
  await pacvault('export', '--collection', collection, ...flags);
  const tags = JSON.parse(judge('exiftool', '-json', '-XMP:all', ...globSync(join(folder, 'out/*/disc-*'))));
  const recorded = {
    Border: 'cropped',
    Crop: expect.stringMatching(/^(0\.\d+ ?){4}$/),
    Straighten: 1,
    Sharpen: 40,
    Chroma: 'guided',
  };
  expect(tags).toMatchObject(formats.map(() => recorded));
});

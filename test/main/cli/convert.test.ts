import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { judge, PORTRAIT, testWith, verdict } from '../../support/needs.ts';
import { pacvault } from '../../support/pacvault.ts';
import { imagePac } from '../../support/pictures.ts';
import { scratch } from '../../support/scratch.ts';

const sha256 = (path) => createHash('sha256').update(readFileSync(path)).digest('hex');

testWith(
  PORTRAIT,
  'tiffinfo',
  'exiftool',
  'tificc',
  'gm',
)('the real scan becomes a master that outside judges accept', async () => {
  const out = scratch();
  const {
    status,
    json: [master],
  } = await pacvault('convert', PORTRAIT, '--out', out, '--json');
  expect(status).toBe(0);
  expect(master).toMatchObject({
    status: 'ok',
    level: '16base',
    width: 2048,
    height: 3072,
    encoding: 'rimm16',
    clippedPixels: 5579,
    lossless: false,
    sha256: sha256(master.output),
  });
  expect(verdict('tiffinfo', '-D', master.output)).toMatchObject({ status: 0, stderr: '' });
  expect(String(judge('exiftool', '-s3', '-validate', '-warning', '-a', master.output))).toBe('OK\n');

  const {
    json: [ours],
  } = await pacvault('convert', PORTRAIT, '--out', out, '--encoding', 'srgb', '--json');
  judge('tificc', '-c0', '-t1', '-w8', master.output, join(out, 'lcms.tif'));
  const [theirs, mine] = [join(out, 'lcms.tif'), ours.output].map((file) =>
    judge('gm', 'convert', file, '-depth', '8', 'rgb:-'),
  );
  expect(theirs.length).toBe(mine.length);
  expect(theirs.reduce((worst, code, i) => Math.max(worst, Math.abs(code - mine[i])), 0)).toBeLessThanOrEqual(
    2,
  );
});

test('a second disc, another recipe and a stranger cost the first output nothing', async () => {
  const folder = scratch({
    'a/IMG0001.PCD': imagePac({ seed: 1 }),
    'b/IMG0001.PCD': imagePac({ seed: 2 }),
    'a/IMG0002.PCD': imagePac({ seed: 3 }),
    'out/IMG0002.TIF': 'not ours',
  });
  const convert = async (disc, ...flags) =>
    (await pacvault('convert', join(folder, disc), '--out', join(folder, 'out'), '--json', ...flags)).json;
  const first = await convert('a');
  const others = [...(await convert('b')), ...(await convert('a', '--encoding', 'erimm16'))];
  expect(basename(first[0].output)).toBe('img0001.tif');
  expect(readdirSync(join(folder, 'out'))).toHaveLength(6);
  expect(readFileSync(join(folder, 'out/IMG0002.TIF'), 'utf8')).toBe('not ours');
  for (const { output, sha256: checksum } of [...first, ...others]) expect(sha256(output)).toBe(checksum);

  expect(await convert('b')).toEqual([{ ...others[0], status: 'skipped' }]);
  truncateSync(first[0].output, 100_000);
  expect(await convert('a')).toEqual([first[0], { ...first[1], status: 'skipped' }]);
});

test('without --json the files are the same, and are checked and replaced alike', async () => {
  const folder = scratch({
    'in/IMG0001.PCD': imagePac({ level: '16base' }),
    'in/IMG0002.PCD': imagePac({ seed: 2 }),
  });
  const convert = (out, ...flags) =>
    pacvault(
      'convert',
      join(folder, 'in'),
      '--out',
      join(folder, out),
      '--encoding',
      'rimm16-exact',
      ...flags,
    );
  const expected = (await convert('listed', '--json')).json.map((file) => file.sha256);
  const files = ['img0001.tif', 'img0002.tif'].map((name) => join(folder, 'plain', name));

  expect((await convert('plain')).stdout.match(/proved lossless/g)).toHaveLength(2);
  expect(files.map(sha256)).toEqual(expected);
  truncateSync(files[0], 1_000_000);
  expect((await convert('plain')).stdout.match(/already done/g)).toHaveLength(1);
  expect(files.map(sha256)).toEqual(expected);
});

test('two discs converted into one folder at the same time both arrive', async () => {
  const discs = ['a', 'b'];
  const folder = scratch(
    Object.fromEntries(
      discs.flatMap((disc, d) =>
        [1, 2, 3].map((n) => [`${disc}/IMG000${n}.PCD`, imagePac({ seed: 4 * d + n })]),
      ),
    ),
  );
  const runs = await Promise.all(
    discs.map((disc) => pacvault('convert', join(folder, disc), '--out', join(folder, 'out'), '--json')),
  );
  expect(runs.map(({ status }) => status)).toEqual([0, 0]);
  expect(readdirSync(join(folder, 'out'))).toHaveLength(6);
  for (const { output, sha256: checksum } of runs.flatMap(({ json }) => json))
    expect(sha256(output)).toBe(checksum);
});

test('bad files are reported and the batch goes on', async () => {
  const whole = imagePac({ level: '4base' });
  const folder = scratch({
    'in/IMG0001.PCD': whole.subarray(0, 900_000),
    'in/IMG0002.PCD': 'junk',
    'in/IMG0003.PCD': whole,
    'in/cloud.pcd': '# .PCD v0.7',
  });
  const { status, json, stderr } = await pacvault(
    'convert',
    join(folder, 'in'),
    '--out',
    join(folder, 'out'),
    '--json',
  );
  expect(status).toBe(1);
  expect(json.map((each) => each.status)).toEqual(['damaged', 'failed', 'ok']);
  expect(json[0].problems.join()).toMatch(/cut short.*best sound level is Base/);
  expect(stderr).toContain('cloud.pcd');
  expect(readdirSync(join(folder, 'out'))).toEqual(['img0003.tif']);
  expect((await pacvault('info', join(folder, 'in/cloud.pcd'), '--json')).json).toMatchObject([
    { status: 'failed' },
  ]);
});

test('exit statuses tell a wrong call from a failure', async () => {
  const folder = scratch();
  expect((await pacvault('convert', folder, '--out', folder, '--encoding', 'cmyk')).status).toBe(2);
  expect((await pacvault('convert', folder)).status).toBe(2);
  expect((await pacvault('convrt')).status).toBe(2);
  expect(await pacvault('info', folder, '--json')).toMatchObject({ status: 1, json: [] });
  expect(await pacvault('info', join(folder, 'absent'), '--json')).toMatchObject({
    status: 1,
    json: [{ status: 'failed' }],
  });
  expect(await pacvault('--version')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/),
  });
});

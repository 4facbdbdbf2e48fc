import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { sha256 } from '../../../main/fs/checksum.ts';
import { PYTHON } from '../../../resources/scripts/judges.js';
import { c1Of, c2Of, lumaOf } from '../../../shared/colour/triple.ts';
import { decodePicture } from '../../../shared/photocd/image-pac.ts';
import { toYccImage } from '../../../shared/pipeline/ycc-image.ts';
import { audited, bytesAt, digestOf, EXACT, noisyPac, rasterOf } from '../../shared/recovery/masters.ts';
import { judge, PORTRAIT, testWith, verdict } from '../../support/needs.ts';
import { makeOutput, writeOutput } from '../../support/outputs.ts';
import { pacvault } from '../../support/pacvault.ts';
import { sourceOf } from '../../support/pictures.ts';
import { scratch } from '../../support/scratch.ts';

const MANUAL = readFileSync(join(import.meta.dirname, '../../../docs/exact-master.md'), 'utf8');
const pac = noisyPac();
const brief = ({ json }) => json.map(({ source, status, lossless }) => [basename(source), status, lossless]);

function recoverByManual(master) {
  const folder = scratch({ 'recover.py': /```python\n([^]*?)```/.exec(MANUAL)[1] });
  judge(PYTHON, join(folder, 'recover.py'), master, join(folder, 'out.ycc'));
  return sha256(readFileSync(join(folder, 'out.ycc')));
}

function unpacked(imagePac, level) {
  const { planes, header } = decodePicture(sourceOf(imagePac), level);
  const { triples } = toYccImage(planes, header.rotation);
  const bytes = new Uint8Array(3 * triples.length);
  triples.forEach((triple, i) => {
    bytes[3 * i] = lumaOf(triple);
    bytes[3 * i + 1] = c1Of(triple);
    bytes[3 * i + 2] = c2Of(triple);
  });
  return sha256(bytes);
}

testWith(PORTRAIT, 'numpy')(
  "the real scan has RIMM16's samples and 4,610 exceptions, and the manual's program recovers it",
  async () => {
    const { json } = await pacvault(
      'convert',
      PORTRAIT,
      '--out',
      scratch(),
      '--encoding',
      'rimm16-exact',
      '--json',
    );
    expect(json).toMatchObject([{ exceptions: 4610, clippedPixels: 5579, lostPixels: 0, lossless: true }]);
    const plain = await makeOutput({}, { pac: bytesAt(PORTRAIT), verify: false });
    expect(await digestOf(bytesAt(json[0].output))).toBe(await digestOf(plain.bytes));
    expect(recoverByManual(json[0].output)).toBe(unpacked(bytesAt(PORTRAIT), 'max'));
  },
);

testWith('numpy', 'exiftool').each(['standard', 'bradford', 'as-published'])(
  "the manual's program recovers noise under the %s transform, after an edit",
  async (transform) => {
    const { path } = await writeOutput({ ...EXACT, level: 'base/4', transform }, { pac: noisyPac({}, 2) });
    judge('exiftool', '-q', '-XMP-dc:Title=Edited', path);
    expect(recoverByManual(path)).toBe(unpacked(noisyPac({}, 2), 'base/4'));
  },
);

testWith('tiffinfo', 'jpylyzer', 'exiftool').each(['tiff', 'png', 'jp2'])(
  'the judges accept pure noise as %s',
  async (format) => {
    const { path, facts } = await writeOutput({ ...EXACT, level: 'base', format }, { pac: noisyPac({}, 1) });
    expect(facts.exceptions).toBeGreaterThan(0.3 * 768 * 512);
    const [tags] = JSON.parse(
      judge('exiftool', '-j', '-validate', '-warning', '-error', '-Exceptions', path),
    );
    expect([tags.Error, tags.Warning, tags.Exceptions.length > 5]).toEqual([undefined, undefined, true]);
    expect(Math.max(...tags.Exceptions.map(({ length }) => length))).toBeLessThanOrEqual(64000);
    if (format === 'tiff') expect(verdict('tiffinfo', path)).toMatchObject({ status: 0, stderr: '' });
    if (format === 'jp2') expect(String(judge('jpylyzer', path))).toMatch(/<isValid[^>]*>True/);
  },
);

test('a master with a very long XMP is found again', async () => {
  const folder = scratch({ 'noise.pcd': noisyPac({}, 1) });
  const convert = () =>
    pacvault('convert', join(folder, 'noise.pcd'), '--out', folder, '--encoding', 'rimm16-exact', '--json');
  expect(brief(await convert())).toEqual([['noise.pcd', 'ok', true]]);
  expect(brief(await convert())).toEqual([['noise.pcd', 'skipped', true]]);
});

async function masters() {
  const file = async (spec) => (await makeOutput({ ...EXACT, ...spec }, { pac })).bytes;
  const changed = await file({});
  (await rasterOf(changed)).samples[99] ^= 0x4000;
  return scratch({
    'bag/bagit.txt': 'BagIt-Version: 1.0\n',
    'bag/manifest-sha512.txt': '00  data/a.tif\n00  data/b.jpg\n',
    'bag/data/a.tif': await file({}),
    'bag/data/._a.tif': 'Attributes',
    'bag/data/b.jpg': await file({ encoding: 'srgb', format: 'jpeg' }),
    'bad/changed.tif': changed,
    'bad/empty.png': '',
    'bad/no-extension': await file({ format: 'png' }),
  });
}

test('audit takes files, folders and bags, and succeeds only where it proved something', async () => {
  const folder = await masters();
  const audit = (...names) => pacvault('audit', ...names.map((name) => join(folder, name)), '--json');
  symlinkSync(folder, join(folder, 'bag/data/loop'));
  const bag = await audit('bag');
  expect([bag.status, ...brief(bag)]).toEqual([0, ['a.tif', 'ok', true], ['b.jpg', 'skipped', null]]);
  expect(bag.stderr).toMatch('1 of 2 files proved lossless. The rest are rendered copies');
  expect(await audit('bag/data/b.jpg')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/rendering[^]*Nothing could be proved/),
  });

  rmSync(join(folder, 'bag/data/a.tif'));
  const bad = await audit('bad', 'bag', 'nowhere');
  expect(bad.stderr).toMatch(/1 of 6 files proved lossless.\n$/);
  expect([bad.status, ...brief(bad)]).toEqual([
    1,
    ['changed.tif', 'damaged', false],
    ['empty.png', 'damaged', null],
    ['no-extension', 'ok', true],
    ['b.jpg', 'skipped', null],
    ['a.tif', 'failed', null],
    ['nowhere', 'failed', null],
  ]);
});

test('derive resumes, never replaces its input, and refuses what it cannot do', async () => {
  const folder = await masters();
  const [master, out] = [join(folder, 'bag/data/a.tif'), join(folder, 'out')];
  const derive = (input, to, ...flags) => pacvault('derive', input, '--out', to, ...flags, '--json');
  expect(await derive(master, out, '--level', 'base')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('only Base/16'),
  });
  expect(existsSync(out)).toBe(false);

  const [before, beside] = [sha256(bytesAt(master)), join(folder, 'bag/data')];
  const again = () => derive(master, beside, '--encoding', 'rimm16-exact');
  const first = await again();
  expect([...brief(first), ...brief(await again())]).toEqual([
    ['a.tif', 'ok', true],
    ['a.tif', 'skipped', true],
  ]);
  expect(sha256(bytesAt(master))).toBe(before);
  expect(await audited(bytesAt(first.json[0].output))).toMatchObject({ lossless: true });

  const changed = join(folder, 'bad/changed.tif');
  expect(await derive(changed, out)).toMatchObject({
    status: 1,
    json: [{ status: 'damaged', output: null }],
  });
  expect(await derive(changed, out, '--allow-damaged')).toMatchObject({
    status: 1,
    json: [{ status: 'damaged' }],
  });
  expect(readdirSync(out)).toEqual(['changed.tif']);
});

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { concat, utf8 } from '../../../shared/base/bytes.ts';
import { readXmp } from '../../../shared/formats/common/xmp-reader.ts';
import { parseChunks, writeChunks } from '../../../shared/formats/png/chunks.ts';
import { judge, testWith } from '../../support/needs.ts';
import { flatPac, makeOutput, NEEDS, writeOutput } from '../../support/outputs.ts';
import { scratch } from '../../support/scratch.ts';
import { audited, bytesAt, EXACT, noisyPac, rasterOf, withText } from './masters.ts';

const pac = noisyPac();
const PROVED = { status: 'ok', lossless: true, problems: [] };
const FAILED = { status: 'damaged', lossless: false };

test.each([
  ['tiff', 'standard', 0, false],
  ['png', 'bradford', 90, true],
  ['jp2', 'as-published', 270, false],
])('an exact %s master (%s, turned %i) passes', async (format, transform, rotate, mirror) => {
  const { bytes, facts } = await makeOutput(
    { ...EXACT, format, transform },
    { pac, adjustments: { rotate, mirror } },
  );
  expect(facts.exceptions).toBeGreaterThan(5000);
  expect(await audited(bytes)).toMatchObject({ ...PROVED, exceptions: facts.exceptions });
});

test.each(['rimm16', 'rimm12', 'erimm16', 'fp-rimm16', 'fp-rimm32', 'fp-rimm64', 'photoycc'])(
  'a lossless %s master carries a proof too',
  async (encoding) => {
    const { bytes } = await makeOutput({ ...EXACT, encoding }, { pac: flatPac(NEEDS.rimm16) });
    expect(await audited(bytes)).toMatchObject({ ...PROVED, encoding, exceptions: null });
  },
);

test('so does a lossless DNG', async () => {
  const spec = { level: 'base/16', format: 'dng', encoding: 'linear-rimm16' };
  expect(await audited((await makeOutput(spec, { pac: flatPac(NEEDS.rimm16) })).bytes)).toMatchObject(PROVED);
});

test.each([
  ['rimm16', /no proof inside it. It lost pixels/],
  ['romm16', /rendering/],
])('%s is skipped, with the reason', async (encoding, words) => {
  expect(await audited((await makeOutput({ ...EXACT, encoding }, { pac })).bytes)).toMatchObject({
    status: 'skipped',
    lossless: null,
    problems: [expect.stringMatching(words)],
  });
});

test.each([
  ['one code is allowed', NEEDS.rimm16, 1, PROVED],
  [
    'two codes are a change',
    NEEDS.rimm16,
    2,
    { ...FAILED, problems: [expect.stringContaining('pixel at 5, 1')] },
  ],
  ['a large change fails the checksum', NEEDS.rimm16, 3000, FAILED],
  ["a change to an exception's pixel is found", NEEDS['fp-rimm32'], 3000, FAILED],
])('%s', async (_, ycc, codes, expected) => {
  const { bytes } = await makeOutput(EXACT, { pac: flatPac(ycc) });
  // The raster of a plain TIFF is a view of the file.
  (await rasterOf(bytes)).samples[3 * (192 + 5)] += codes;
  expect(await audited(bytes)).toMatchObject(expected);
});

test.each([
  ['altered exceptions', /(?<=<rdf:li>[\w+/]{200}).{8}/, 'AAAAAAAA'],
  ['no exceptions', /pacvault:Exceptions/g, 'pacvault:Exceptionz'],
  ['another transform', /(?<=Transform>)standard/, 'bradford'],
  ['broken XML', '</rdf:Seq>', '<<rdf:Seq>'],
])('a master with %s is damaged', async (_, from, to) => {
  expect(await audited(withText((await makeOutput(EXACT, { pac })).bytes, from, to))).toMatchObject(FAILED);
});

test.each(['tiff', 'png', 'jp2'])('a %s master that is cut short is damaged', async (format) => {
  const { bytes } = await makeOutput({ ...EXACT, format });
  expect(await audited(bytes.slice(0, -100))).toMatchObject(FAILED);
});

testWith('exiftool').each(['tiff', 'png', 'jp2'])(
  'a %s master still passes once ExifTool has edited it',
  async (format) => {
    const { path } = await writeOutput({ ...EXACT, format }, { pac });
    judge(
      'exiftool',
      '-q',
      '-api',
      'Compact=Shorthand',
      '-XMP-dc:Title=A <new> title',
      '-EXIF:Artist=Someone',
      path,
    );
    expect(await audited(bytesAt(path))).toMatchObject(PROVED);
  },
);

testWith('convert', 'vips').each([
  ['convert', ['-compress', 'lzw', '-define', 'tiff:endian=msb'], 'copy.tif'],
  ['convert', [], 'copy.png'],
  ['vips', [], 'copy.tif[tile,compression=deflate]'],
  ['vips', [], 'copy.png'],
])('a master that %s %j recompressed as %s still passes', async (program, flags, name) => {
  const { path } = await writeOutput(EXACT, { pac });
  const copy = join(scratch(), name);
  judge(program, ...(program === 'vips' ? ['copy'] : []), path, ...flags, copy);
  expect(await audited(bytesAt(copy.replace(/\[.*/, '')))).toMatchObject(PROVED);
});

testWith('exiftool', 'tiffcp')(
  'a master has no proof without its XMP, and has it again with it',
  async () => {
    const { path } = await writeOutput(EXACT, { pac });
    const [copy, packet] = ['copy.tif', 'packet.xmp'].map((name) => join(scratch(), name));
    writeFileSync(packet, judge('exiftool', '-b', '-xmp', path));
    judge('tiffcp', '-B', '-c', 'zip:2', path, copy);
    judge('exiftool', '-q', '-xmp=', copy);
    expect(await audited(bytesAt(copy))).toMatchObject({ status: 'skipped', lossless: null });
    judge('exiftool', '-q', `-xmp<=${packet}`, copy);
    expect(await audited(bytesAt(copy))).toMatchObject(PROVED);
  },
);

test('a small PNG cannot inflate to a large XMP', async () => {
  const chunks = parseChunks((await makeOutput({ ...EXACT, format: 'png' })).bytes);
  const bomb = concat([utf8('XML:com.adobe.xmp\0\0'), deflateSync(new Uint8Array(2e7))]);
  const bytes = writeChunks(chunks.map((chunk) => (chunk[0] === 'iTXt' ? ['zTXt', bomb] : chunk)));
  expect(await audited(bytes)).toMatchObject({
    status: 'damaged',
    problems: [expect.stringMatching(/too long/)],
  });
});

test.each([
  ['nested without end', '<a>'.repeat(1000)],
  ['of countless parts', `<a>${'<b/>'.repeat(600_000)}</a>`],
  ['of countless references', `<a>${'&lt;'.repeat(2_100_000)}</a>`],
  ['with entities of its own', '<!DOCTYPE a [<!ENTITY b "bb">]><a>&b;</a>'],
])('XMP %s is refused', (_, xml) => {
  expect(() => readXmp(Buffer.from(xml))).toThrow(/XMP cannot be read/);
});

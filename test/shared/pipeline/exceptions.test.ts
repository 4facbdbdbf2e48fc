import { inflateSync, deflateSync } from 'node:zlib';
import { afterEach, expect, test, vi } from 'vitest';
import { sameBytes } from '../../../shared/base/bytes.ts';
import { sceneToCodes, TRANSFORMS } from '../../../shared/colour/transforms.ts';
import { c1Of, c2Of, lumaOf, packTriple } from '../../../shared/colour/triple.ts';
import { FORMATS } from '../../../shared/formats/formats.ts';
import { TRANSFORM_NAMES } from '../../../shared/model/names.ts';
import { convertMaster } from '../../../shared/pipeline/convert-master.ts';
import {
  applyExceptions,
  decodeExceptions,
  encodeExceptions,
  ExceptionRecords,
} from '../../../shared/pipeline/exceptions.ts';
import { converterFor, flatPac, makeOutput, NEEDS } from '../../support/outputs.ts';

afterEach(() => vi.restoreAllMocks());

const packed = (bytes) => [deflateSync(Uint8Array.from(bytes)).toString('base64')];
const apply = async (pieces, pixels) =>
  applyExceptions(await decodeExceptions(pieces, pixels), new Uint32Array(pixels));

test('pixels 0, 1 and 300 have the gaps 00, 00 and AA 02', () => {
  const records = new ExceptionRecords();
  for (const pixel of [0, 1, 300]) records.add(pixel, packTriple(1, 2, 3));
  const stream = inflateSync(Buffer.from(encodeExceptions(records.bytes).join(''), 'base64'));
  expect(stream.toString('hex')).toBe('00010203' + '00010203' + 'aa02010203');
});

test('every pixel may be an exception', async () => {
  expect(await apply(packed(new Uint8Array(400)), 100)).toBe(100);
});

test.each([
  ['text that is no base64', ['<>'], /not base64/],
  ['no zlib stream', ['AAAA'], /corrupt/],
  ['far more than the picture could need', packed(new Uint8Array(2e7)), /longer than the picture/],
  ['a gap past the end', packed([100, 1, 2, 3]), /outside the picture/],
  ['a gap of many bytes', packed([...Array(300).fill(0x80), 1, 1, 2, 3]), /outside the picture/],
  ['half a record', packed([0, 1, 2]), /cut short/],
])('a list with %s is refused', async (_, pieces, words) => {
  await expect(apply(pieces, 100)).rejects.toThrow(words);
});

test.each(TRANSFORM_NAMES)(
  'the kernel lists the pixels that return more than 0.4 out (%s)',
  async (transform) => {
    // Each twice, so that the second comes from the kernel's cache.
    const triples = new Uint32Array(120_000).map((_, i) => (i % 60_000) * 277);
    const converter = converterFor({ transform });
    const expected = new ExceptionRecords();
    triples.forEach((triple, pixel) => {
      const samples = [0, 0, 0];
      converter.convert(triple, samples);
      const back = sceneToCodes(samples.map(converter.encoding.toLinear), TRANSFORMS[transform]);
      if ([lumaOf, c1Of, c2Of].some((of, i) => Math.abs(back[i] - of(triple)) > 0.4))
        expected.add(pixel, triple);
    });
    const image = { width: triples.length, height: 1, triples };
    const master = await convertMaster(image, { ...converter.conversion, encoding: 'rimm16-exact' });
    const { proof } = master;
    expect([proof.exceptions.count, sameBytes(proof.exceptions.bytes, expected.bytes)]).toEqual([
      expected.count,
      true,
    ]);
  },
);

test.each([
  ['exceptions', /(?<=Exceptions><rdf:Seq>)<rdf:li>[^<]*</, `<rdf:li>${packed([0, 1, 2, 3])}<`],
  ['checksum', /PhotoYCCSHA256/g, 'Other'],
])('the proof reads the %s from the finished file', async (what, from, to) => {
  const { encode } = FORMATS.tiff;
  vi.spyOn(FORMATS.tiff, 'encode').mockImplementation((raster, tags, compression) =>
    encode(raster, { ...tags, xmp: tags.xmp.replace(from, to) }, compression),
  );
  const made = makeOutput({ encoding: 'rimm16-exact', level: 'base/16' }, { pac: flatPac(NEEDS.erimm16) });
  await expect(made).rejects.toMatchObject({ kind: 'proof', message: expect.stringContaining(what) });
});

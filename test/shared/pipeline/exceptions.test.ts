import { inflateSync, deflateSync } from 'node:zlib';
import { afterEach, expect, test, vi } from 'vitest';
import { sameBytes } from '../../../shared/base/bytes.ts';
import { sceneToCodes, TRANSFORMS } from '../../../shared/colour/transforms.ts';
import { c1Of, c2Of, lumaOf, packTriple } from '../../../shared/colour/triple.ts';
import { FORMATS } from '../../../shared/formats/formats.ts';
import { TRANSFORM_NAMES } from '../../../shared/model/names.ts';
import { convertMaster } from '../../../shared/pipeline/convert-master.ts';
import { applyExceptions, decodeExceptions, encodeExceptions } from '../../../shared/pipeline/exceptions.ts';
import { converterFor, flatPac, makeOutput, NEEDS } from '../../support/outputs.ts';

afterEach(() => vi.restoreAllMocks());

const packed = (bytes) => [deflateSync(Uint8Array.from(bytes)).toString('base64')];
const apply = async (pieces, pixels) =>
  applyExceptions(await decodeExceptions(pieces, pixels), new Uint32Array(pixels));

function plainRecords(pixels, triples) {
  const leb128 = (gap) => (gap < 128 ? [gap] : [128 | (gap & 127), ...leb128(gap >> 7)]);
  return Uint8Array.from(
    pixels.flatMap((pixel, i) => [
      ...leb128(pixel - (pixels[i - 1] ?? -1) - 1),
      ...[lumaOf, c1Of, c2Of].map((of) => of(triples[pixel])),
    ]),
  );
}

/** Of a grey picture in which these pixels have a colour that RIMM16 clips. */
async function exceptionsAt(pixels, width) {
  const triples = new Uint32Array(width).fill(packTriple(100, 156, 137));
  for (const pixel of pixels) triples[pixel] = packTriple(1, 2, 3);
  const conversion = { ...converterFor({}).conversion, encoding: 'rimm16-exact' };
  const { proof } = await convertMaster({ width, height: 1, triples }, conversion);
  return { ...proof.exceptions, triples };
}

test('pixels 0, 1 and 300 have the gaps 00, 00 and AA 02', async () => {
  const { bytes } = await exceptionsAt([0, 1, 300], 400);
  const stream = inflateSync(Buffer.from(encodeExceptions(bytes).join(''), 'base64'));
  expect(stream.toString('hex')).toBe('00010203' + '00010203' + 'aa02010203');
});

test("a gap may span the kernel's chunks, and a whole chunk may follow it", async () => {
  const pixels = [16_383, 16_384, ...Array.from({ length: 20_000 }, (_, i) => 200 * 16_384 + i)];
  const { count, bytes, triples } = await exceptionsAt(pixels, 3_400_001);
  expect([count, sameBytes(bytes, plainRecords(pixels, triples))]).toEqual([pixels.length, true]);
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
    const expected = [];
    triples.forEach((triple, pixel) => {
      const samples = [0, 0, 0];
      converter.convert(triple, samples);
      const back = sceneToCodes(samples.map(converter.encoding.toLinear), TRANSFORMS[transform]);
      if ([lumaOf, c1Of, c2Of].some((of, i) => Math.abs(back[i] - of(triple)) > 0.4)) expected.push(pixel);
    });
    const image = { width: triples.length, height: 1, triples };
    const master = await convertMaster(image, { ...converter.conversion, encoding: 'rimm16-exact' });
    const { proof } = master;
    expect([
      proof.exceptions.count,
      sameBytes(proof.exceptions.bytes, plainRecords(expected, triples)),
    ]).toEqual([expected.length, true]);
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

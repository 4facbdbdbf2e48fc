// Each fast loop against the plain statement of its rule.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packTriple } from '../../../shared/colour/triple.ts';
import { BitReader } from '../../../shared/photocd/bit-reader.ts';
import { readCodes, readHuffmanTables } from '../../../shared/photocd/huffman.ts';
import { addResiduals, doublePlane } from '../../../shared/photocd/planes.ts';
import { huffmanTableBytes } from '../../../shared/photocd/residual-code.ts';
import { toYccImage } from '../../../shared/pipeline/ycc-image.ts';
import { scatter } from '../../../shared/sample/brushes.ts';
import { planesOf } from '../../support/pictures.ts';

const SEEDED = { seed: 1992, numRuns: 300 };

function plainDouble({ width, height, samples }) {
  const at = (x, y) => samples[Math.min(y, height - 1) * width + Math.min(x, width - 1)];
  return new Uint8Array(4 * samples.length).map((_, i) => {
    const [column, row] = [i % (2 * width), Math.floor(i / (2 * width))];
    const [x, y] = [column >> 1, row >> 1];
    const [a, b, c, d] = [at(x, y), at(x + 1, y), at(x, y + 1), at(x + 1, y + 1)];
    return [a, (a + b + 1) >> 1, (a + c + 1) >> 1, (a + b + c + d + 2) >> 2][2 * (row % 2) + (column % 2)];
  });
}

function plainCodes(reader, table, residuals) {
  for (let i = 0; i < residuals.length; i++) {
    const entry = table[reader.peek(16)];
    if (entry === 0) return false;
    residuals[i] = entry;
    reader.position += entry >> 8;
  }
  return reader.remaining >= 0;
}

test('doubling follows the integer rule at any size', () => {
  const planes = fc
    .tuple(fc.integer({ min: 1, max: 70 }), fc.integer({ min: 1, max: 5 }))
    .chain(([width, height]) =>
      fc
        .uint8Array({ minLength: width * height, maxLength: width * height })
        .map((samples) => ({ width, height, samples })),
    );
  fc.assert(
    fc.property(planes, (plane) => void expect(doublePlane(plane).samples).toEqual(plainDouble(plane))),
    SEEDED,
  );
});

test('every residual added to every sample is clamped, and the neighbours are left alone', () => {
  const samples = new Uint8Array(65538).map((_, i) => i >> 8);
  const residuals = new Int8Array(65536).map((_, i) => i);
  const expected = samples.map((sample, i) => Math.max(0, Math.min(255, sample + (residuals[i - 1] ?? 0))));
  addResiduals({ samples }, 1, residuals);
  expect(samples).toEqual(expected);
});

test('codes read in runs are the codes read singly, in sound, corrupt and short streams', () => {
  const [table] = readHuffmanTables(huffmanTableBytes(), 0, 1);
  const streams = fc.array(fc.oneof(fc.nat(255), fc.constantFrom(0, 0x84, 0xfe)), {
    maxLength: 200,
    size: 'max',
  });
  fc.assert(
    fc.property(streams, fc.nat(7), fc.nat(400), (bytes, position, count) => {
      const [fast, plain] = [readCodes, plainCodes].map((read) => {
        const reader = Object.assign(new BitReader(Uint8Array.from(bytes)), { position });
        const residuals = new Int8Array(count);
        return read(reader, table, residuals) && { residuals, end: reader.position };
      });
      expect(fast).toEqual(plain);
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});

test.each(
  [0, 90, 180, 270].flatMap((rotation) => [
    [rotation, false],
    [rotation, true],
  ]),
)('turned by %i°, mirrored %s, each pixel lands where the format says', (rotation, mirror) => {
  const planes = planesOf('base/16', (index, x, y) => 256 * scatter(3 * x + index, y));
  const [c1, c2] = planes.slice(1).map(plainDouble);
  const { width: W, height: H, samples: luma } = planes[0];
  const { width, triples } = toYccImage(planes, rotation, mirror);
  const expected = new Uint32Array(W * H);
  luma.forEach((value, i) => {
    const [x, y] = [i % W, Math.floor(i / W)];
    const [column, row] = { 0: [x, y], 90: [y, W - 1 - x], 180: [W - 1 - x, H - 1 - y], 270: [H - 1 - y, x] }[
      rotation
    ];
    expected[row * width + (mirror ? width - 1 - column : column)] = packTriple(value, c1[i], c2[i]);
  });
  expect(width).toBe(rotation % 180 ? H : W);
  expect(triples).toEqual(expected);
});

import { inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { deflatePortably } from '../../../../shared/formats/deflate/portable-deflate.ts';

function series(length, byteFrom) {
  let state = 1;
  return new Uint8Array(length).map((_, i) =>
    byteFrom((state = Math.imul(state, 1664525) + 1013904223) >>> 0, i),
  );
}
const noise = (length) => series(length, (random) => random >>> 24);
const repeated = (period, length) =>
  series(length, (_, i) => Math.imul((i % period) ** 2, 0x9e3779b1) >>> 24);

test.each([
  ['nothing', new Uint8Array(), 200],
  ['one byte', Uint8Array.of(7), 200],
  ['exactly one block of zeros', new Uint8Array(1 << 18), 2500],
  ['several blocks of noise', noise(600_001), 602_000],
  [
    'bytes so unequal that their codes must be shortened',
    series(300_000, (random) => Math.clz32(random)),
    130_000,
  ],
  ['repeats from the far end of the window', repeated(1 << 15, 100_000), 45_000],
  ['repeats from beyond the window', repeated((1 << 15) + 1, 100_000), 101_000],
  [
    'repeats of every length',
    Uint8Array.from([...noise(300)].flatMap((byte, i) => Array(i).fill(byte))),
    1500,
  ],
])('zlib reads back %s', (_, bytes, mostBytes) => {
  const packed = deflatePortably(bytes);
  expect(inflateSync(packed).equals(bytes)).toBe(true);
  expect(packed.length).toBeLessThan(mostBytes);
});

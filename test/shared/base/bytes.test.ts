import fc from 'fast-check';
import { expect, test } from 'vitest';
import { copyBytes, freeBytes, fromBase64, toBase64 } from '../../../shared/base/bytes.ts';

test('copying does what `set` does, in any part of shared memory', () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 40 }), fc.nat(9), fc.nat(9), (source, offset, at) => {
      const [shared, plain] = [new SharedArrayBuffer(64), new ArrayBuffer(64)].map((buffer) =>
        new Uint8Array(buffer).fill(7),
      );
      copyBytes(source, shared.subarray(offset), at);
      plain.set(source, offset + at);
      expect([...shared]).toEqual([...plain]);
    }),
    { seed: 1992 },
  );
  expect(() => copyBytes(new Uint8Array(5), new Uint8Array(20).subarray(0, 6), 2)).toThrow(RangeError);
});

test('bytes are freed only if they fill their buffer', () => {
  const whole = new Uint8Array(100);
  freeBytes(whole.subarray(0, 99));
  expect(whole.length).toBe(100);
  freeBytes(whole);
  expect(whole.buffer.detached).toBe(true);
});

// RFC 4648, section 10.
test.each([
  ['', ''],
  ['f', 'Zg=='],
  ['fo', 'Zm8='],
  ['foobar', 'Zm9vYmFy'],
])('"%s" is "%s" in base64', (text, base64) => {
  const bytes = new TextEncoder().encode(`[${text}]`).subarray(1, -1);
  expect([toBase64(bytes), fromBase64(base64)]).toEqual([base64, bytes]);
});

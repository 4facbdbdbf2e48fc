import { expect, test } from 'vitest';
import { seal, unseal } from '../../shared/envelope.ts';

const value = {
  name: 'Łódź',
  nothing: null,
  files: [{ bytes: Uint8Array.of(1, 2, 3) }, { bytes: new Uint8Array(70_001).map((_, i) => i * 7) }],
};

test('byte arrays and Buffers arrive among the JSON', () => {
  expect(unseal(seal(value))).toEqual(value);
  expect(unseal(seal({ bytes: Buffer.from('ab') }))).toEqual({ bytes: Uint8Array.of(97, 98) });
});

test.each([
  ['a changed bit', (envelope) => ((envelope[5000] ^= 1), envelope)],
  [
    'two parts swapped',
    (envelope) => (
      envelope.set([...envelope.slice(1004, 1008), ...envelope.slice(1000, 1004)], 1000),
      envelope
    ),
  ],
  ['a missing end', (envelope) => envelope.subarray(0, 60_000)],
  ['nothing at all', (envelope) => envelope.subarray(0, 0)],
])('%s is refused', (_name, spoil) => {
  expect(() => unseal(spoil(seal(value)))).toThrow('corrupted');
});

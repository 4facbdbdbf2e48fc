// From pixels as another program may store them to a raster of three channels.
import { type Bytes, bytesOf } from '../../base/bytes.ts';
import { figure } from '../../base/words.ts';
import type { SampleType } from '../../colour/encodings.ts';
import { PacvaultError } from '../../model/errors.ts';
import type { Size } from '../../model/levels.ts';
import { type Raster, SAMPLE_ARRAYS, type Samples } from './raster.ts';

/** Twice the pixels of 64Base. */
const MAX_PIXELS = 50_000_000;
export const MAX_PROFILE_BYTES = 8 << 20;
/** Room for a 64Base master whose every pixel is an exception. */
export const MAX_XMP_BYTES = 150e6;

/** Call before any memory is set aside for the picture. */
export function checkPixelCount({ width, height }: Size): void {
  if (width * height <= MAX_PIXELS) return;
  throw new PacvaultError(
    'input',
    `It is ${figure(width)} × ${figure(height)}, which is over 50 million pixels, and was not decoded.`,
  );
}

export interface StoredPixels extends Size {
  sampleType: SampleType;
  /** Interleaved: one or three of colour, and then any others. */
  samples: Samples;
  channels: number;
  isGrey: boolean;
  /** Whether the first of the other channels is opacity. */
  hasAlpha: boolean;
}

/** Other channels are dropped. `transparent` says whether that changes what is seen. */
export function toRaster(stored: StoredPixels): { raster: Raster; transparent: boolean } {
  const { width, height, sampleType, channels, isGrey, hasAlpha, samples: from } = stored;
  if (channels === 3 && !isGrey)
    return { raster: { width, height, sampleType, samples: from }, transparent: false };
  const samples = new SAMPLE_ARRAYS[sampleType](3 * width * height);
  const opaque = { uint8: 0xff, uint16: 0xffff, float16: 0x3c00, float32: 1, float64: 1 }[sampleType];
  const step = isGrey ? 0 : 1;
  let transparent = false;
  for (let at = 0, out = 0; out < samples.length; at += channels, out += 3) {
    samples[out] = from[at];
    samples[out + 1] = from[at + step];
    samples[out + 2] = from[at + 2 * step];
    transparent ||= hasAlpha && from[at + 2 * step + 1] !== opaque;
  }
  return { raster: { width, height, sampleType, samples }, transparent };
}

/** Looks each index up in a palette of interleaved colours. */
export function fromPalette<Colours extends Samples>(
  indices: Samples,
  palette: Colours,
  channels: number,
): Colours {
  const samples = new (palette.constructor as new (length: number) => Colours)(channels * indices.length);
  for (let pixel = 0, out = 0; pixel < indices.length; pixel++)
    for (let i = 0; i < channels; i++) samples[out++] = palette[channels * indices[pixel] + i];
  return samples;
}

/** A byte for each sample of 1, 2 or 4 bits. Every row starts on a new byte. */
export function unpackBits(packed: Bytes, bits: number, rowSamples: number): Bytes {
  const rowBytes = Math.ceil((rowSamples * bits) / 8);
  const samples = new Uint8Array((packed.length / rowBytes) * rowSamples);
  for (let start = 0, out = 0; start < packed.length; start += rowBytes) {
    for (let bit = 0; bit < rowSamples * bits; bit += bits)
      samples[out++] = (packed[start + (bit >> 3)] >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
  }
  return samples;
}

export function reverseBits(byte: number): number {
  let reversed = 0;
  for (let bit = 0; bit < 8; bit++) reversed = (reversed << 1) | ((byte >> bit) & 1);
  return reversed;
}

/** In place, between big-endian and little-endian. */
export function swapByteOrder(samples: ArrayBufferView<ArrayBuffer>, sampleBytes: number): void {
  let bytes = bytesOf(samples);
  if (sampleBytes === 2 && bytes.byteOffset % 4 === 0) {
    const pairs = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >>> 2);
    for (let i = 0; i < pairs.length; i++)
      pairs[i] = ((pairs[i] & 0x00ff00ff) << 8) | ((pairs[i] >>> 8) & 0x00ff00ff);
    bytes = bytes.subarray(pairs.byteLength);
  }
  for (let low = 0, high = sampleBytes - 1; low < high; low++, high--) {
    for (let at = 0; at < bytes.length; at += sampleBytes) {
      const byte = bytes[at + low];
      bytes[at + low] = bytes[at + high];
      bytes[at + high] = byte;
    }
  }
}

import { type Bytes, bytesOf, concat, sameBytes } from '../../base/bytes.ts';
import type { SampleType } from '../../colour/encodings.ts';
import type { Size } from '../../model/levels.ts';

export const SAMPLE_ARRAYS = {
  uint8: Uint8Array,
  uint16: Uint16Array,
  float16: Uint16Array,
  float32: Float32Array,
  float64: Float64Array,
};
export type Samples =
  Uint8Array<ArrayBuffer> | Uint16Array<ArrayBuffer> | Float32Array<ArrayBuffer> | Float64Array<ArrayBuffer>;

/** Three interleaved channels, upright, in the machine's byte order (little-endian wherever Pacvault runs). */
export interface Raster extends Size {
  sampleType: SampleType;
  samples: Samples;
}

/** Left free before the samples, so that a header can be put there without moving them. It fits 400,000 exceptions. */
const HEADROOM = 1 << 21;

let allocate = (bytes: number): ArrayBuffer => new ArrayBuffer(bytes);

/** For a thread that makes many files. `source` gives a buffer of at least so many bytes. */
export function allocateRastersWith(source: typeof allocate): void {
  allocate = source;
}

/** Its samples hold leftovers until they are written. */
export function newRaster({ width, height }: Size, sampleType: SampleType): Raster {
  const Samples = SAMPLE_ARRAYS[sampleType];
  const length = width * height * 3;
  const buffer = allocate(HEADROOM + length * Samples.BYTES_PER_ELEMENT);
  return { width, height, sampleType, samples: new Samples(buffer, HEADROOM, length) };
}

/** `header` followed by the samples. For a raster from `newRaster` the result shares their memory. */
export function behindHeader(header: Uint8Array, { samples }: Raster): Bytes {
  if (samples.byteOffset !== HEADROOM || header.length > HEADROOM) return concat([header, bytesOf(samples)]);
  const whole = new Uint8Array(samples.buffer, HEADROOM - header.length, header.length + samples.byteLength);
  whole.set(header);
  return whole;
}

/** The first pixel at which two runs of samples differ, or -1. */
export function firstDifference(made: Samples, found: Samples): number {
  if (sameBytes(bytesOf(made), bytesOf(found))) return -1;
  return Math.floor(
    Math.max(
      0,
      made.findIndex((sample, i) => sample !== found[i]),
    ) / 3,
  );
}

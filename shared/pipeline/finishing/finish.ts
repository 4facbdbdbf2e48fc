// From a rendered picture to the samples of a file: one resampling in linear light, then sharpening.
import { bytesOf, copyBytes } from '../../base/bytes.ts';
import { RIMM_TO_XYZ } from '../../colour/primaries.ts';
import type { Converter } from '../../colour/rendering/converter.ts';
import { newRaster, type Raster } from '../../formats/common/raster.ts';
import type { Size } from '../../model/levels.ts';
import type { MarkCounts } from '../engines/marks.ts';
import { Arena, RowLayout } from './kernel.ts';
import { type LinearImage, type Turning, turningResampler, uprightResampler } from './resampler.ts';
import { RowEncoder } from './row-encoder.ts';

export interface Finishing {
  size: Size;
  turning: Turning | null;
  /** From 0 to 100. */
  sharpen: number;
}

/** The mask reaches so many rows up and down. */
const REACH = 2;
/** Up to this amount no pixel becomes lighter or darker than all its neighbours, so there is no halo. */
const MODERATE = 50;
const sharpeningOf = (amount: number): [strength: number, overshoot: number] => [
  amount / 40,
  Math.max(0, amount - MODERATE) / 200,
];

export function finish(
  source: LinearImage,
  { size, turning, sharpen }: Finishing,
  converter: Converter,
): { raster: Raster; counts: MarkCounts } {
  const arena = new Arena('finishing');
  const { kernel } = arena;
  const { width, height } = size;
  const layout = new RowLayout(width);
  const resample = turning
    ? turningResampler(arena, source, size, layout, turning)
    : uprightResampler(arena, source, size, layout);
  const encoder = new RowEncoder(arena, layout, converter);
  const reach = sharpen > 0 ? REACH : 0;
  const recent = Array.from({ length: 2 * reach + 1 }, () => arena.reserve(layout.bytes));
  const rowAt = (y: number): number => recent[Math.max(0, Math.min(height - 1, y)) % recent.length];
  const luminance = arena.put(Float32Array.from(RIMM_TO_XYZ[1]));
  const [addresses, work, sharpened] = [4 * recent.length, layout.bytes, layout.bytes].map((bytes) =>
    arena.reserve(bytes),
  );

  const raster = newRaster(size, converter.encoding.sampleType);
  for (let y = 0, made = 0; y < height; y++) {
    for (; made <= Math.min(height - 1, y + reach); made++) {
      resample(made, rowAt(made));
      if (sharpen > 0) kernel.findLightness(rowAt(made), layout.plane, width, luminance);
    }
    if (sharpen > 0) {
      new Uint32Array(arena.buffer, addresses).set(recent.map((_, k) => rowAt(y - reach + k)));
      kernel.sharpenRow(addresses, layout.plane, width, ...sharpeningOf(sharpen), work, sharpened);
    }
    const samples = encoder.encode(sharpen > 0 ? sharpened : rowAt(y), rowAt(y) + layout.marksAt);
    copyBytes(bytesOf(samples), bytesOf(raster.samples), y * samples.byteLength);
  }
  return { raster, counts: encoder.counts };
}

// A baseline JPEG without chroma subsampling. libjpeg has no SIMD in WebAssembly, and takes several times as long.
import { type Bytes, bytesOf, concat, copyBytes, u16 } from '../../base/bytes.ts';
import type { Raster } from '../common/raster.ts';
import { jpegKernel } from './kernel.ts';
import { codesOf, HUFFMAN_TABLES, MARKER, quantisers, ZIGZAG } from './tables.ts';

const PIXEL_BYTES = 3;
/** 64 codes of 16 bits, each with 11 bits of value, in three blocks. */
const MAX_CODED_BYTES = 3 * 216;
/** The kernel reads and writes whole vectors. */
const OVERRUN = 16;

/** Each component's id and tables: luma has the first, and both chromas the second. */
const COMPONENTS = [
  [1, 0],
  [2, 1],
  [3, 1],
];
const NOT_SUBSAMPLED = 0x11;
const WHOLE_SPECTRUM = [0, 63, 0];

const segment = (marker: number, data: number[]): number[] => [
  ...u16(marker),
  ...u16(data.length + 2),
  ...data,
];

function headerOf({ width, height }: Raster, steps: number[][]): number[] {
  return [
    ...steps.flatMap((table, id) => segment(MARKER.quantisationTables, [id, ...table])),
    ...segment(MARKER.baselineFrame, [
      8,
      ...u16(height),
      ...u16(width),
      3,
      ...COMPONENTS.flatMap(([id, table]) => [id, NOT_SUBSAMPLED, table]),
    ]),
    ...HUFFMAN_TABLES.flatMap(({ counts, symbols }, at) =>
      segment(MARKER.huffmanTables, [((at % 2) << 4) | (at >> 1), ...counts, ...symbols]),
    ),
    ...segment(MARKER.scan, [
      3,
      ...COMPONENTS.flatMap(([id, table]) => [id, table * 0x11]),
      ...WHOLE_SPECTRUM,
    ]),
  ];
}

/** What the transform leaves each frequency multiplied by. */
const gain = (frequency: number): number =>
  frequency === 0 ? Math.sqrt(8) : 4 * Math.cos((frequency * Math.PI) / 16);

function writeTables(steps: number[][]): void {
  const { kernel, heap } = jpegKernel(0);
  const scales = new Float32Array(heap.buffer, kernel.SCALES.value, 2 * 64);
  // Each mask is two words, the low one first.
  const masks = new Uint32Array(heap.buffer, kernel.ZIGZAG_MASKS.value, 8 * 256 * 2);
  ZIGZAG.forEach(({ column, row }, place) => {
    const transposed = 8 * column + row;
    heap[kernel.ZIGZAG.value + place] = 2 * transposed;
    steps.forEach(
      (table, id) => (scales[64 * id + transposed] = 1 / (table[place] * gain(column) * gain(row))),
    );
    for (let set = 0; set < 256; set++)
      if (set & (1 << row)) masks[2 * (256 * column + set) + (place >> 5)] |= 1 << place;
  });
  const codes = new Uint32Array(heap.buffer, kernel.CODES.value, 4 * 256);
  HUFFMAN_TABLES.forEach((table, at) => {
    for (const { symbol, code, length } of codesOf(table)) codes[256 * at + symbol] = (code << 8) | length;
  });
}

/** A JPEG of an 8-bit raster, which starts with these application segments. Blocks past the edges repeat the last row and column. */
export function compressJpeg(raster: Raster, quality: number, segments: ArrayLike<number>[] = []): Bytes {
  const { width, height } = raster;
  const pixels = bytesOf(raster.samples);
  const steps = quantisers(quality);
  const blocks = Math.ceil(width / 8);
  const [rowBytes, stride] = [PIXEL_BYTES * width, PIXEL_BYTES * 8 * blocks];
  const [stripBytes, workBytes] = [8 * stride + OVERRUN, blocks * MAX_CODED_BYTES + OVERRUN];
  const { kernel, free: strip } = jpegKernel(0);
  const [work, scan] = [strip + stripBytes, strip + stripBytes + workBytes];
  writeTables(steps);

  let end = scan;
  kernel.startScan();
  for (let top = 0; top < height; top += 8) {
    // Stuffing can double the coded bytes.
    const { heap } = jpegKernel(end + 2 * workBytes - strip);
    for (let row = 0, at = strip; row < 8; row++, at += stride) {
      const start = Math.min(top + row, height - 1) * rowBytes;
      copyBytes(pixels.subarray(start, start + rowBytes), heap, at);
      for (let byte = at + rowBytes; byte < at + stride; byte++) heap[byte] = heap[byte - PIXEL_BYTES];
    }
    end = kernel.encodeStrip(strip, blocks, work, end);
  }
  const coded = jpegKernel(0).heap.subarray(scan, kernel.endScan(end));
  return concat([u16(MARKER.start), ...segments, headerOf(raster, steps), coded, u16(MARKER.end)]);
}

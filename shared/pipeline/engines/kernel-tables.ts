// Everything that the kernel knows of colour is tabulated here from the plain path.
import type { Encoding } from '../../colour/encodings.ts';
import { LOCUS_EDGES } from '../../colour/locus.ts';
import { diagonal, invert, type Matrix } from '../../colour/matrix.ts';
import { XYZ_TO_RIMM } from '../../colour/primaries.ts';
import { rec709Decode, rec709Encode } from '../../colour/rec709-curve.ts';
import { C2_SCALE, LUMA_RANGE, type Transform } from '../../colour/transforms.ts';
import { NEUTRAL_C1, NEUTRAL_C2 } from '../../colour/triple.ts';

type Name =
  | 'BLUE'
  | 'CACHE'
  | 'CACHE_BYTES'
  | 'CELLS'
  | 'CHUNK'
  | 'CONSTANTS'
  | 'COUNTS'
  | 'CURVE_OFFSET'
  | 'DECODE'
  | 'DELINEARISE'
  | 'EDGES'
  | 'ENCODE'
  | 'END'
  | 'GREEN'
  | 'LINEAR'
  | 'LINEAR_CACHE'
  | 'LINEAR_CACHE_BYTES'
  | 'LINEAR_MARKS'
  | 'LINEARISE'
  | 'LOCUS_CELLS'
  | 'MISSED'
  | 'RECORDS'
  | 'RED'
  | 'SAMPLES'
  | 'SEGMENT_BITS'
  | 'SEGMENTS'
  | 'SIGNALS'
  | 'TONE'
  | 'TRIPLES'
  | 'XYZ'
  | 'XYZ_MARKS';

/** The numbers that assembly/memory.ts exports. */
export type MemoryMap = Record<Name, { value: number }>;

const TOP_CODE = 65535;
/** As `Constant.Blacks` in assembly/memory.ts. */
const FIRST_RENDERING_CONSTANT = 32;
/** The largest error allowed in a cubic, where the curve's values are of the order of one. */
const FIT = 2e-11;

/** For each segment, the cubic through four evenly spaced points, or NaN if it misses between them. */
function fitCurve(map: MemoryMap, curve: (x: number) => number, scale = 1): Float64Array {
  const perOctave = 2 ** map.SEGMENT_BITS.value;
  const offset = map.CURVE_OFFSET.value;
  const table = new Float64Array(4 * map.SEGMENTS.value);
  for (let segment = 0; 4 * segment < table.length; segment++) {
    const octave = offset * (1 << Math.floor(segment / perOctave));
    const start = octave * (1 + (segment % perOctave) / perOctave) - offset;
    const step = octave / perOctave / 3;
    const y0 = curve(start);
    const y1 = curve(start + step);
    const y2 = curve(start + 2 * step);
    const third = (curve(start + 3 * step) - 3 * y2 + 3 * y1 - y0) / 6;
    const second = (y2 - 2 * y1 + y0) / 2 - 3 * third;
    const first = y1 - y0 - second - third;
    const fits =
      Math.abs(y0 + 1.5 * (first + 1.5 * (second + 1.5 * third)) - curve(start + 1.5 * step)) < FIT;
    table[4 * segment] = fits ? y0 * scale : NaN;
    table[4 * segment + 1] = (first * scale) / step;
    table[4 * segment + 2] = (second * scale) / (step * step);
    table[4 * segment + 3] = (third * scale) / (step * step * step);
  }
  return table;
}

/** An edge is a straight line, so it can cut a cell only if it cuts off one of its corners. */
function edgesByCell(cells: number): Uint32Array {
  const masks = new Uint32Array(2 * (cells + 1) ** 2);
  // Each cell is taken a little larger, for colours that rounding puts in the one next door.
  const reach = 0.51 / cells;
  for (let edge = 0; 3 * edge < LOCUS_EDGES.length; edge++) {
    const blue = LOCUS_EDGES[3 * edge + 2];
    const perRed = LOCUS_EDGES[3 * edge] - blue;
    const perGreen = LOCUS_EDGES[3 * edge + 1] - blue;
    const atWorst = blue - reach * (Math.abs(perRed) + Math.abs(perGreen));
    for (let red = 0; red <= cells; red++) {
      for (let green = 0; red + green <= cells; green++) {
        if (atWorst + (perRed * (red + 0.5) + perGreen * (green + 0.5)) / cells < 0)
          masks[2 * (red * (cells + 1) + green) + (edge >> 5)] |= 1 << edge;
      }
    }
  }
  return masks;
}

export function writeForwardTables(
  memory: ArrayBuffer,
  map: MemoryMap,
  encoding: Encoding,
  transform: Transform,
): void {
  const { toRimm, fromRimm, greenFromBlue, greenFromRed, c1Scale } = transform;
  const put = (name: Name, values: ArrayLike<number>): void =>
    new Float64Array(memory, map[name].value).set(values);
  const byCode = (value: (code: number) => number): number[] =>
    Array.from({ length: 256 }, (_, code) => value(code));
  const toYcc = invert([
    [LUMA_RANGE / 255, 0, 1 / C2_SCALE],
    [LUMA_RANGE / 255, -greenFromBlue / c1Scale, -greenFromRed / C2_SCALE],
    [LUMA_RANGE / 255, 1 / c1Scale, 0],
  ]);
  put('CONSTANTS', [
    ...[toRimm, fromRimm, toYcc].flat(2),
    greenFromBlue,
    greenFromRed,
    encoding.ceiling,
    NEUTRAL_C1,
    NEUTRAL_C2,
  ]);
  put('SIGNALS', [
    ...byCode((c1) => (c1 - NEUTRAL_C1) / c1Scale),
    ...byCode((c2) => (c2 - NEUTRAL_C2) / C2_SCALE),
    ...byCode((y) => (y * LUMA_RANGE) / 255),
  ]);
  put('LINEARISE', fitCurve(map, rec709Decode));
  put('ENCODE', fitCurve(map, encoding.curve.encode, 2 ** encoding.bits - 1));
  put('EDGES', LOCUS_EDGES);
  new Uint32Array(memory, map.CELLS.value).set(edgesByCell(map.LOCUS_CELLS.value));
}

export function writeReturnTables(memory: ArrayBuffer, map: MemoryMap, encoding: Encoding): void {
  new Float64Array(memory, map.DELINEARISE.value).set(fitCurve(map, rec709Encode));
  writeDecodeTable(memory, map, encoding);
}

export function writeDecodeTable(memory: ArrayBuffer, map: MemoryMap, encoding: Encoding): void {
  const linear = new Float64Array(memory, map.DECODE.value);
  for (let code = 0; code <= TOP_CODE; code++) linear[code] = encoding.toLinear(code);
}

interface RenderTables {
  /** One for each channel, one for all, or none where the kernel does not apply them. */
  tones: ((scene: number) => number)[];
  blacks: number[];
  whites: number[];
  fromRomm: Matrix | undefined;
}

export function writeRenderTables(memory: ArrayBuffer, map: MemoryMap, tables: RenderTables): void {
  const { tones, blacks, whites, fromRomm = diagonal([1, 1, 1]) } = tables;
  new Float64Array(memory, map.CONSTANTS.value).set(
    [...blacks, ...whites, ...fromRomm.flat(), ...XYZ_TO_RIMM.flat()],
    FIRST_RENDERING_CONSTANT,
  );
  tones.forEach((tone, channel) => {
    const curve = fitCurve(map, tone);
    new Float64Array(memory, map.TONE.value).set(curve, channel * curve.length);
  });
}

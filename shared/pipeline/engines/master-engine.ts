// The 16-bit masters, in WebAssembly. A test holds it equal to the plain path on every triple.
import { bytesOf, copyBytes } from '../../base/bytes.ts';
import { newColour, type SceneRgb } from '../../colour/image-state.ts';
import { Converter } from '../../colour/rendering/converter.ts';
import { CLIPPED_ABOVE, CLIPPED_BELOW } from '../../colour/rendering/marks.ts';
import { sceneToCodes, TRANSFORMS, tripleToScene } from '../../colour/transforms.ts';
import { c1Of, c2Of, lumaOf, type Triple } from '../../colour/triple.ts';
import { firstDifference, type Samples } from '../../formats/common/raster.ts';
import { NO_ADJUSTMENTS } from '../../model/adjustments.ts';
import type { DngEncodingName, TransformName } from '../../model/names.ts';
import { DEFAULT_OUTPUT } from '../../model/recipe.ts';
import type { ExceptionRecords } from './exception-records.ts';
import type { Band } from './band.ts';
import { clearCache, type ColourKernel, eachChunk, newColourKernel, packEntry } from './colour-kernel.ts';
import type { Comparison, Engine } from './engine.ts';
import { writeForwardTables, writeReturnTables } from './kernel-tables.ts';
import {
  ABOVE_WHITE,
  CLIP_MARKS,
  EXCEPTION,
  EXCEPTION_MARGIN,
  FILLED,
  LOST,
  MARK_COMBINATIONS,
  type MarkCounts,
  RETURN_MARKS,
  RETURN_TRIED,
} from './marks.ts';

export type MasterEncoding = 'rimm16' | 'erimm16' | DngEncodingName;

const PIXEL_BYTES = 6;

/** Given the bytes Y, C1, C2 of each pixel, in pieces that last until the next. */
type BytesListener = (bytes: Uint8Array) => void;

/** What a pass is to give, beside its counts. */
interface Results {
  samples?: Samples;
  exceptions?: ExceptionRecords;
  afterChunk?: (start: number, pixels: number) => void;
}

export class MasterEngine implements Engine {
  readonly #converter: Converter;
  readonly #kernel: ColourKernel;
  #canReturn = false;

  constructor(encoding: MasterEncoding, transformName: TransformName) {
    const converter = new Converter({
      ...DEFAULT_OUTPUT,
      encoding,
      transform: transformName,
      look: NO_ADJUSTMENTS,
    });
    const transform = TRANSFORMS[transformName];
    const colour = newColour();
    const plainEntry = (triple: Triple): bigint => {
      const aboveWhite = Math.max(...tripleToScene(triple, transform, colour)) > 1;
      return packEntry(colour, converter.convert(triple, colour) | (aboveWhite ? ABOVE_WHITE : 0));
    };
    const plainReturn = (triple: Triple, ...samples: [number, number, number]): number => {
      for (let i = 0; i < 3; i++) colour[i] = converter.encoding.toLinear(samples[i]);
      const [y, c1, c2] = sceneToCodes(colour as SceneRgb, transform);
      const error = Math.max(
        Math.abs(y - lumaOf(triple)),
        Math.abs(c1 - c1Of(triple)),
        Math.abs(c2 - c2Of(triple)),
      );
      return (
        (error > EXCEPTION_MARGIN ? EXCEPTION : 0) | (converter.recover(...samples) === triple ? 0 : LOST)
      );
    };
    const kernel = newColourKernel({ plainEntry, plainReturn });
    writeForwardTables(kernel.memory.buffer, kernel, converter.encoding, transform);
    clearCache(kernel, 'CACHE');
    this.#converter = converter;
    this.#kernel = kernel;
  }

  convertPixels(bands: Iterable<Band>, samples: Samples): MarkCounts {
    return this.#run(bands, CLIP_MARKS, { samples });
  }

  /** The same, with the marks of the way back. An exact master is also given its exceptions and its bytes. */
  convertAndReturn(
    bands: Iterable<Band>,
    samples: Samples,
    exact: { exceptions: ExceptionRecords; onBytes: BytesListener } | null,
  ): MarkCounts {
    const afterChunk = (_: number, pixels: number): void => exact?.onBytes(this.#loadedBytes(pixels));
    return this.#run(bands, CLIP_MARKS | RETURN_MARKS, {
      samples,
      exceptions: exact?.exceptions,
      afterChunk,
    });
  }

  compare(bands: Iterable<Band>, samples: Samples, exceptions?: ExceptionRecords): Comparison {
    const { memory, SAMPLES } = this.#kernel;
    let wrongPixel: number | null = null;
    const afterChunk = (start: number, pixels: number): void => {
      const made = new Uint16Array(memory.buffer, SAMPLES.value, 3 * pixels);
      const differing = firstDifference(made, samples.subarray(3 * start, 3 * (start + pixels)));
      if (differing >= 0) wrongPixel ??= start + differing;
    };
    const counts = this.#run(bands, RETURN_MARKS, { afterChunk, exceptions });
    return { wrongPixel, counts };
  }

  /** What a master would clip and lose. */
  predict(band: Band): MarkCounts {
    return this.#run([band], CLIPPED_ABOVE | CLIPPED_BELOW | ABOVE_WHITE | LOST, {});
  }

  toBytes(bands: Iterable<Band>, onBytes: BytesListener): void {
    eachChunk(this.#kernel, bands, (_, pixels) => onBytes(this.#loadedBytes(pixels)));
  }

  /** They take the place of the chunk's samples. */
  #loadedBytes(pixels: number): Uint8Array {
    const kernel = this.#kernel;
    kernel.toBytes(pixels);
    return new Uint8Array(kernel.memory.buffer, kernel.SAMPLES.value, 3 * pixels);
  }

  /** Each mark that is `counted` costs time wherever a pixel has it. */
  #run(bands: Iterable<Band>, counted: number, { samples, exceptions, afterChunk }: Results): MarkCounts {
    const kernel = this.#kernel;
    const { buffer } = kernel.memory;
    const wanted = counted & RETURN_MARKS ? RETURN_TRIED : FILLED;
    if (wanted === RETURN_TRIED && !this.#canReturn) {
      writeReturnTables(buffer, kernel, this.#converter.encoding);
      this.#canReturn = true;
    }
    const [made, raster] = [new Uint8Array(buffer, kernel.SAMPLES.value), samples && bytesOf(samples)];
    const counts = new Int32Array(buffer, kernel.COUNTS.value, MARK_COMBINATIONS).fill(0);
    const records = new Uint8Array(buffer, kernel.RECORDS.value);
    kernel.passedOver.value = 0;
    eachChunk(kernel, bands, (start, pixels) => {
      kernel.convert(pixels, wanted, counted);
      if (raster) copyBytes(made.subarray(0, PIXEL_BYTES * pixels), raster, PIXEL_BYTES * start);
      exceptions?.append(records.subarray(0, kernel.listExceptions(pixels)));
      afterChunk?.(start, pixels);
    });
    return counts.slice();
  }
}

const engines: Partial<Record<`${MasterEncoding} ${TransformName}`, MasterEngine>> = {};

/** Kept between pictures, with its cache of recent triples. */
export function masterEngine(encoding: MasterEncoding, transform: TransformName): MasterEngine {
  return (engines[`${encoding} ${transform}`] ??= new MasterEngine(encoding, transform));
}

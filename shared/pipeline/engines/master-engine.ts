// The 16-bit masters, in WebAssembly. A test holds it equal to the plain path on every triple.
import { newColour, type SceneRgb } from '../../colour/image-state.ts';
import { Converter } from '../../colour/rendering/converter.ts';
import { CLIPPED_ABOVE, CLIPPED_BELOW } from '../../colour/rendering/marks.ts';
import { sceneToCodes, TRANSFORMS, tripleToScene } from '../../colour/transforms.ts';
import { c1Of, c2Of, lumaOf, type Triple } from '../../colour/triple.ts';
import { firstDifference, type Samples } from '../../formats/common/raster.ts';
import { NO_ADJUSTMENTS } from '../../model/adjustments.ts';
import type { DngEncodingName, TransformName } from '../../model/names.ts';
import { DEFAULT_OUTPUT } from '../../model/recipe.ts';
import { type ColourKernel, loadChunks, newColourKernel, packEntry } from './colour-kernel.ts';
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

/** Told of each exception, in order. */
export type ExceptionListener = (pixel: number) => void;

/** Given the bytes Y, C1, C2 of each pixel, in pieces that last until the next. */
type BytesListener = (bytes: Uint8Array) => void;

/** What a pass is to give, beside its counts. */
interface Results {
  samples?: Samples;
  onException?: ExceptionListener;
  afterChunk?: (start: number, pixels: number) => void;
}

function eachSetBit(words: Int32Array, first: number, visit: (index: number) => void): void {
  for (let word = 0; word < words.length; word++) {
    for (let bits = words[word]; bits !== 0; bits &= bits - 1)
      visit(first + 32 * word + 31 - Math.clz32(bits & -bits));
  }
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
    this.#converter = converter;
    this.#kernel = kernel;
  }

  convertPixels(triples: Uint32Array, samples: Samples): MarkCounts {
    return this.#run(triples, CLIP_MARKS, { samples });
  }

  /** The same, with the marks of the way back. An exact master is also told its exceptions and its bytes. */
  convertAndReturn(
    triples: Uint32Array,
    samples: Samples,
    exact: { onException: ExceptionListener; onBytes: BytesListener } | null,
  ): MarkCounts {
    const afterChunk = (_: number, pixels: number): void => exact?.onBytes(this.#loadedBytes(pixels));
    return this.#run(triples, CLIP_MARKS | RETURN_MARKS, {
      samples,
      onException: exact?.onException,
      afterChunk,
    });
  }

  compare(triples: Uint32Array, samples: Samples, onException?: ExceptionListener): Comparison {
    const { memory, SAMPLES } = this.#kernel;
    let wrongPixel: number | null = null;
    const afterChunk = (start: number, pixels: number): void => {
      const made = new Uint16Array(memory.buffer, SAMPLES.value, 3 * pixels);
      const differing = firstDifference(made, samples.subarray(3 * start, 3 * (start + pixels)));
      if (differing >= 0) wrongPixel ??= start + differing;
    };
    const counts = this.#run(triples, RETURN_MARKS, { afterChunk, onException });
    return { wrongPixel, counts };
  }

  /** What a master would clip and lose. */
  predict(triples: Uint32Array): MarkCounts {
    return this.#run(triples, CLIPPED_ABOVE | CLIPPED_BELOW | ABOVE_WHITE | LOST, {});
  }

  toBytes(triples: Uint32Array, onBytes: BytesListener): void {
    for (const { pixels } of loadChunks(this.#kernel, triples)) onBytes(this.#loadedBytes(pixels));
  }

  /** They take the place of the chunk's samples. */
  #loadedBytes(pixels: number): Uint8Array {
    const kernel = this.#kernel;
    kernel.toBytes(pixels);
    return new Uint8Array(kernel.memory.buffer, kernel.SAMPLES.value, 3 * pixels);
  }

  /** Each mark that is `counted` costs time wherever a pixel has it. */
  #run(triples: Uint32Array, counted: number, { samples, onException, afterChunk }: Results): MarkCounts {
    const kernel = this.#kernel;
    const { buffer } = kernel.memory;
    const wanted = counted & RETURN_MARKS ? RETURN_TRIED : FILLED;
    if (wanted === RETURN_TRIED && !this.#canReturn) {
      writeReturnTables(buffer, kernel, this.#converter.encoding);
      this.#canReturn = true;
    }
    const made = new Uint16Array(buffer, kernel.SAMPLES.value);
    const counts = new Int32Array(buffer, kernel.COUNTS.value, MARK_COMBINATIONS).fill(0);
    const exceptions = new Int32Array(buffer, kernel.EXCEPTIONS.value, kernel.CHUNK.value / 32);
    for (const { start, pixels } of loadChunks(kernel, triples)) {
      exceptions.fill(0);
      kernel.convert(pixels, wanted, counted);
      samples?.set(made.subarray(0, 3 * pixels), 3 * start);
      if (onException) eachSetBit(exceptions, start, onException);
      afterChunk?.(start, pixels);
    }
    return counts.slice();
  }
}

const engines: Partial<Record<`${MasterEncoding} ${TransformName}`, MasterEngine>> = {};

/** Kept between pictures, with its cache of recent triples. */
export function masterEngine(encoding: MasterEncoding, transform: TransformName): MasterEngine {
  return (engines[`${encoding} ${transform}`] ??= new MasterEngine(encoding, transform));
}

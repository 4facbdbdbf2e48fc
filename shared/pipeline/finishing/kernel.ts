// The inner loops of guided chroma, resampling, sharpening and encoding, in WebAssembly SIMD. They work a row at a time, so
// that all they touch stays in the processor's cache.
import { growTo, instantiate, type WasmMemory } from '../../base/wasm.ts';
import { WASM_BASE64 } from './kernel.generated.ts';

type Routine =
  | 'addLuma'
  | 'applyCurve'
  | 'blendRows'
  | 'changePrimaries'
  | 'countMarks'
  | 'doubleFitted'
  | 'findLightness'
  | 'fitSlopes'
  | 'guideRow'
  | 'inheritMarks'
  | 'interleaveBytes'
  | 'interleaveWords'
  | 'keepHue'
  | 'markLocus'
  | 'resampleRow'
  | 'sampleLine'
  | 'sharpenRow'
  | 'takeSamples'
  | 'widen12';

/** Addresses are byte offsets into `memory`. Each routine is described in assembly/. */
type Kernel = Record<Routine, (...values: number[]) => void> &
  Record<'OCTAVES' | 'SEGMENT_BITS', { value: number }> & {
    memory: WasmMemory;
  };

const FIRST_FREE = 1024;
const CACHE_LINE = 64;
/** Room after anything that the kernel reads or writes, since it works in whole vectors, eight at a time. */
const OVERRUN = 192;

export const padded = (bytes: number): number => CACHE_LINE * Math.ceil((bytes + OVERRUN) / CACHE_LINE);

/** Guided chroma makes its rows while they are being resampled, so each has a memory of its own. */
const instances: { chroma?: Kernel; finishing?: Kernel } = {};

/** The kernel's memory, shared out afresh for each picture. Take views only once all is reserved. */
export class Arena {
  readonly kernel: Kernel;
  #used = FIRST_FREE;

  constructor(user: keyof typeof instances) {
    this.kernel = instances[user] ??= instantiate(WASM_BASE64) as Kernel;
  }

  get buffer(): ArrayBuffer {
    return this.kernel.memory.buffer;
  }

  /** Zeroed, since a leftover could be a NaN, which even a weight of zero would spread. */
  reserve(bytes: number): number {
    const start = this.#used;
    this.#used += padded(bytes);
    growTo(this.kernel.memory, this.#used);
    new Uint8Array(this.buffer).fill(0, start, this.#used);
    return start;
  }

  put(values: Float32Array | Uint32Array): number {
    const start = this.reserve(values.byteLength);
    new Uint8Array(this.buffer, start).set(
      new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
    );
    return start;
  }
}

/** A resampled row: planes of red, green, blue and lightness, then a byte of marks for each pixel. */
export class RowLayout {
  readonly width: number;
  /** In bytes. */
  readonly plane: number;
  readonly marksAt: number;
  readonly bytes: number;

  constructor(width: number) {
    this.width = width;
    this.plane = padded(4 * width);
    this.marksAt = 4 * this.plane;
    this.bytes = this.marksAt + width;
  }
}

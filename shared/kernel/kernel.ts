// The inner loops of unpacking, in WebAssembly SIMD. Callers copy in and out, so nothing else knows of its memory.
import { type Bytes, fromBase64 } from '../bytes.ts';
import { WASM_BASE64 } from './kernel.generated.ts';

/** Addresses are byte offsets into `heap`. Each function is described in assembly/. */
interface Kernel {
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
  buildRunTable(codes: number, runs: number): void;
  readCodes(
    stream: number,
    length: number,
    position: number,
    codes: number,
    runs: number,
    out: number,
    count: number,
  ): number;
  doublePlane(samples: number, width: number, height: number, out: number): void;
  addResiduals(samples: number, residuals: number, count: number): void;
  packTriples(
    planes: number,
    planeWidth: number,
    planeHeight: number,
    left: number,
    top: number,
    width: number,
    height: number,
    work: number,
    origin: number,
    right: number,
    down: number,
  ): void;
}

const PAGE_BYTES = 1 << 16;

/** The memory below this address keeps Huffman tables between calls; the rest is any call's scratch space. */
export const SCRATCH = 1 << 20;
/** Room to leave after anything that the kernel writes, since it works in whole vectors. */
export const OVERRUN = 64;

let loaded: { kernel: Kernel; heap: Bytes } | undefined;

/** The kernel, with at least this much scratch space. */
export function kernelWith(scratchBytes: number): { kernel: Kernel; heap: Bytes } {
  const needed = SCRATCH + scratchBytes + OVERRUN;
  if (loaded && loaded.heap.length >= needed) return loaded;
  const kernel =
    loaded?.kernel ??
    (new WebAssembly.Instance(new WebAssembly.Module(fromBase64(WASM_BASE64))).exports as Kernel);
  kernel.memory.grow(Math.ceil((needed - kernel.memory.buffer.byteLength) / PAGE_BYTES));
  return (loaded = { kernel, heap: new Uint8Array(kernel.memory.buffer) });
}

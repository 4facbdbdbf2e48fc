import type { Bytes } from '../../base/bytes.ts';
import { growTo, instantiate, type WasmMemory } from '../../base/wasm.ts';
import { WASM_BASE64 } from './kernel.generated.ts';

type Constant =
  | 'SCALES'
  | 'CODES'
  | 'ZIGZAG'
  | 'ZIGZAG_MASKS'
  | 'FREE'
  | 'SHORT_BITS'
  | 'LOOKUP_BYTES'
  | 'END_OF_BLOCK'
  | 'NO_SUCH_CODE';

/** Each function is described in assembly/. */
interface Kernel extends Record<Constant, { value: number }> {
  memory: WasmMemory;
  startScan(): void;
  encodeStrip(pixels: number, blocks: number, work: number, out: number): number;
  endScan(out: number): number;
  unstuff(from: number, length: number, top: number): number;
  buildRuns(table: number): void;
  readBlocks(top: number, bytes: number, blocks: number, lookups: number): 0 | 1;
}

let kernel: Kernel | undefined;

/** The kernel, with so many bytes of memory from `FREE` on. */
export function jpegKernel(bytes: number): { kernel: Kernel; heap: Bytes; free: number } {
  kernel ??= instantiate(WASM_BASE64) as Kernel;
  growTo(kernel.memory, kernel.FREE.value + bytes);
  return { kernel, heap: new Uint8Array(kernel.memory.buffer), free: kernel.FREE.value };
}

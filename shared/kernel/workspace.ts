// The inner loops of unpacking, in WebAssembly SIMD. A picture is decoded in the kernel's own memory, which
// spares copying it in and out, so each picture in use has an instance to itself.
import type { Bytes } from '../base/bytes.ts';
import { growTo, instantiate, type WasmMemory } from '../base/wasm.ts';
import { WASM_BASE64 } from './kernel.generated.ts';

/** Addresses are byte offsets into `heap`. Each function is described in assembly/. */
interface Kernel {
  memory: WasmMemory;
  buildRunTable(table: number): void;
  reverse(from: number, length: number, to: number): void;
  readCodes(streamEnd: number, position: number, table: number, out: number, count: number): number;
  addResiduals(samples: number, residuals: number, count: number): void;
  doublePlane(samples: number, width: number, height: number, out: number): void;
  transposePlane(samples: number, width: number, height: number, work: number, out: number): void;
  packRow(
    planes: number,
    width: number,
    height: number,
    row: number,
    backwards: boolean,
    work: number,
    out: number,
  ): void;
}

export interface Workspace {
  kernel: Kernel;
  heap: Bytes;
}

/** Room to leave after anything that the kernel writes, since it works in whole vectors. */
export const OVERRUN = 64;
/** From here up to PICTURE is for the step at hand: reading one level's codes, or packing one band. */
export const SCRATCH = 1024;
export const PICTURE = 10 << 16;

let spare: Kernel | undefined;
const kernels = new WeakMap<ArrayBuffer, Kernel>();

/** Makes room for so many bytes from PICTURE on. Earlier views of its memory may be left empty. */
export function withRoom(kernel: Kernel, bytes: number): Workspace {
  growTo(kernel.memory, PICTURE + bytes + OVERRUN);
  kernels.set(kernel.memory.buffer, kernel);
  return { kernel, heap: new Uint8Array(kernel.memory.buffer) };
}

/** Its memory holds leftovers. */
export function takeWorkspace(bytes: number): Workspace {
  const kernel = spare ?? (instantiate(WASM_BASE64) as Kernel);
  spare = undefined;
  return withRoom(kernel, bytes);
}

export const isInWorkspace = ({ buffer }: Bytes): boolean => kernels.has(buffer);

export function workspaceOf({ buffer }: Bytes): Workspace {
  const kernel = kernels.get(buffer);
  if (!kernel) throw new TypeError('These samples lie outside the kernel.');
  return { kernel, heap: new Uint8Array(buffer) };
}

/** Offers the workspace that these samples lie in, once nothing will read it again. */
export function releaseWorkspace({ buffer }: Bytes): void {
  spare = kernels.get(buffer) ?? spare;
}

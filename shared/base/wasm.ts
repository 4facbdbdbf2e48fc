import { fromBase64 } from './bytes.ts';

export interface WasmMemory {
  buffer: ArrayBuffer;
  grow(pages: number): number;
}

const PAGE_BYTES = 1 << 16;
/** Each growth has a cost of its own, and pages that are never touched have none. */
const LEAST_PAGES = 16;
const compiled = new Map<string, object>();

/** The exports of a new instance of a generated module. */
export function instantiate(base64: string, imports?: object): unknown {
  const module = compiled.get(base64) ?? new WebAssembly.Module(fromBase64(base64));
  compiled.set(base64, module);
  return new WebAssembly.Instance(module, imports).exports;
}

/** To at least this size. If it grows, earlier views of it are left empty. */
export function growTo(memory: WasmMemory, bytes: number): void {
  const lacking = bytes - memory.buffer.byteLength;
  if (lacking > 0) memory.grow(Math.max(LEAST_PAGES, Math.ceil(lacking / PAGE_BYTES)));
}

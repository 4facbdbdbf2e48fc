// One instance of the WebAssembly that converts triples, for the master engine and the render engine.
import { growTo, instantiate, type WasmMemory } from '../../base/wasm.ts';
import type { Triple } from '../../colour/triple.ts';
import { type Band, inChunks } from './band.ts';
import type { MemoryMap } from './kernel-tables.ts';
import { WASM_BASE64 } from './kernel.generated.ts';

/** Each function is described in assembly/. */
export interface ColourKernel extends MemoryMap {
  memory: WasmMemory;
  convert(pixels: number, wanted: number, counted: number): void;
  toBytes(pixels: number): void;
  passedOver: { value: number };
  listExceptions(pixels: number): number;
  chooseRendering(
    route: number,
    bits: number,
    ownPrimaries: boolean,
    gamutMapped: boolean,
    threeTones: boolean,
  ): void;
  narrowSamples(pixels: number): void;
  renderLinear(pixels: number): void;
}

/** What the kernel asks of the plain path. Each engine supplies those that its own calls can reach. */
interface PlainPath {
  plainEntry(triple: Triple): bigint;
  plainReturn?(triple: Triple, first: number, second: number, third: number): number;
  plainTone?(channel: number, scene: number): number;
  plainLinear?(triple: Triple, index: number): number;
  applyProfile?(triples: number): void;
}

function unreachable(): never {
  throw new Error('The kernel asked for a part of the plain path that this engine lacks.');
}

export function newColourKernel(plain: PlainPath): ColourKernel {
  const {
    plainEntry,
    plainReturn = unreachable,
    plainTone = unreachable,
    plainLinear = unreachable,
    applyProfile = unreachable,
  } = plain;
  const kernel = instantiate(WASM_BASE64, {
    index: { plainEntry, plainReturn },
    render: { plainTone, plainLinear, applyProfile },
  }) as ColourKernel;
  growTo(kernel.memory, kernel.END.value);
  return kernel;
}

export type CacheName = 'CACHE' | 'LINEAR_CACHE';

/** Also before its first use: a fresh page that is read before it is written costs two page faults. */
export function clearCache(kernel: ColourKernel, cache: CacheName): void {
  new Uint8Array(kernel.memory.buffer, kernel[cache].value, kernel[`${cache}_BYTES`].value).fill(0);
}

const entry = new Uint16Array(4);
const packed = new BigInt64Array(entry.buffer);

/** Three samples and their marks, as the kernel holds them. */
export function packEntry(samples: number[], marks: number): bigint {
  for (let i = 0; i < 3; i++) entry[i] = samples[i];
  entry[3] = marks;
  return packed[0];
}

/** Gives the kernel a chunk at a time, and tells `visit` where in the picture each starts. */
export function eachChunk(
  { memory, TRIPLES, CHUNK }: ColourKernel,
  bands: Iterable<Band>,
  visit: (start: number, pixels: number) => void,
): void {
  const input = new Uint32Array(memory.buffer, TRIPLES.value, CHUNK.value);
  for (const { first, triples } of inChunks(bands, input.length)) {
    input.set(triples);
    visit(first, triples.length);
  }
}

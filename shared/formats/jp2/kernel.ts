// The WebAssembly half of the codec, which holds one tile at a time.
import type { Bytes } from '../../base/bytes.ts';
import { instantiate } from '../../base/wasm.ts';
import { unreadable } from './cursor.ts';
import { WASM_BASE64 } from './kernel.generated.ts';
import { type CodeBlock, COMPONENTS, TILE_SIZE } from './layout.ts';

type Place = [
  component: number,
  orientation: number,
  left: number,
  top: number,
  rowStep: number,
  width: number,
  height: number,
];

interface Kernel {
  memory: { buffer: ArrayBuffer };
  PIXEL_ROW: { value: number };
  CODEWORD: { value: number };
  CODEWORD_CAPACITY: { value: number };
  codedPlanes: { value: number };
  forwardColour(y: number, width: number, bits: number): void;
  inverseColour(y: number, width: number, bits: number): 0 | 1;
  forwardWavelet(component: number, rowStep: number, width: number, height: number): void;
  inverseWavelet(component: number, rowStep: number, width: number, height: number): void;
  encodeBlock(...place: Place): number;
  decodeBlock(...block: [...Place, planes: number, length: number]): 0 | 1;
}

export const kernel = instantiate(WASM_BASE64) as Kernel;

// The memory never grows after the start, so these views stay good.
const { buffer } = kernel.memory;
export const pixelRow = new Uint16Array(buffer, kernel.PIXEL_ROW.value, TILE_SIZE * COMPONENTS.length);
const codewords = new Uint8Array(buffer, kernel.CODEWORD.value, kernel.CODEWORD_CAPACITY.value);

export interface CodedBlock {
  /** Zero for a block of zeros, which has no codeword. */
  planes: number;
  codeword: Bytes;
}

function placeOf({ component, orientation, left, top, rowStep, width, height }: CodeBlock): Place {
  return [component, orientation, left, top, rowStep, width, height];
}

export function encodeBlock(block: CodeBlock): CodedBlock {
  const length = kernel.encodeBlock(...placeOf(block));
  return { planes: kernel.codedPlanes.value, codeword: codewords.slice(0, length) };
}

export function decodeBlock(block: CodeBlock, { planes, codeword }: CodedBlock): void {
  if (codeword.length > codewords.length) throw unreadable('a code-block is too long');
  codewords.set(codeword);
  if (!kernel.decodeBlock(...placeOf(block), planes, codeword.length))
    throw unreadable('a code-block is damaged');
}

// A zlib stream (RFC 1950 and 1951) whose bytes are the same on every machine, which the platform's are not.
// fflate would do, but is slow to warm up and to run.
import { type Bytes, concat, u32 } from '../../base/bytes.ts';
import { growTo, instantiate, type WasmMemory } from '../../base/wasm.ts';
import { WASM_BASE64 } from './kernel.generated.ts';

type Constant = 'BLOCK_BYTES' | 'FIRST_DISTANCE' | 'SYMBOLS' | 'COUNTS' | 'CODES' | 'BLOCK' | 'OUT' | 'END';

/** Each function is described in assembly/. */
interface Kernel extends Record<Constant, { value: number }> {
  memory: WasmMemory;
  startStream(): void;
  tokenise(bytes: number): void;
  updateAdler(bytes: number): number;
  putBits(value: number, bits: number): void;
  putTokens(): void;
  takeBytes(): number;
}

const ZLIB_HEADER = [0x78, 0x01];
const LONGEST_CODE = 15;

let instance: Kernel | undefined;

/** Huffman's code lengths. Where one is too long, the counts are evened out and it is tried again. */
function codeLengths(counts: number[]): number[] {
  const lengths = counts.map(() => 0);
  const leaves = counts.flatMap((weight, symbol) => (weight > 0 ? [{ weight, symbols: [symbol] }] : []));
  leaves.sort((a, b) => a.weight - b.weight);
  const branches: typeof leaves = [];
  const lightest = (): (typeof leaves)[0] =>
    (branches.length === 0 || leaves[0]?.weight <= branches[0].weight ? leaves : branches).splice(0, 1)[0];
  while (leaves.length + branches.length > 1) {
    const [a, b] = [lightest(), lightest()];
    const symbols = a.symbols.concat(b.symbols);
    for (const symbol of symbols) lengths[symbol]++;
    branches.push({ weight: a.weight + b.weight, symbols });
  }
  return Math.max(...lengths) <= LONGEST_CODE
    ? lengths
    : codeLengths(counts.map((count) => Math.ceil(count / 4)));
}

/** Codes are sent from their highest bit, and everything else from its lowest. */
function reversed(code: number, bits: number): number {
  let result = 0;
  for (let bit = 0; bit < bits; bit++) result = (result << 1) | ((code >> bit) & 1);
  return result;
}

/** RFC 1951, 3.2.2. */
function codesFor(lengths: number[]): number[] {
  const next = Array<number>(LONGEST_CODE + 1).fill(0);
  for (const length of lengths) if (length > 0 && length < LONGEST_CODE) next[length + 1] += 2;
  for (let length = 2; length <= LONGEST_CODE; length++) next[length] += 2 * next[length - 1];
  return lengths.map((length) => reversed(next[length]++, length));
}

/** RFC 1951, 3.2.7. Every code length is sent in four bits, with no repeats. */
function putBlockHeader({ putBits }: Kernel, [literals, distances]: number[][], isLast: boolean): void {
  const [DYNAMIC, REPEAT_CODES, LENGTH_CODES] = [2, 3, 16];
  putBits(Number(isLast), 1);
  putBits(DYNAMIC, 2);
  putBits(literals.length - 257, 5);
  putBits(distances.length - 1, 5);
  putBits(REPEAT_CODES + LENGTH_CODES - 4, 4);
  for (let i = 0; i < REPEAT_CODES + LENGTH_CODES; i++) putBits(i < REPEAT_CODES ? 0 : 4, 3);
  for (const length of [...literals, ...distances]) putBits(reversed(length, 4), 4);
}

/** Codes so many bytes, which lie in the kernel. */
function putBlock(kernel: Kernel, bytes: number, isLast: boolean): void {
  const [{ buffer }, symbols, firstDistance] = [
    kernel.memory,
    kernel.SYMBOLS.value,
    kernel.FIRST_DISTANCE.value,
  ];
  kernel.tokenise(bytes);
  const counts = Array.from(new Int32Array(buffer, kernel.COUNTS.value, symbols));
  // A code needs two symbols.
  for (const symbol of [0, firstDistance, firstDistance + 1]) counts[symbol]++;
  const alphabets = [counts.slice(0, firstDistance), counts.slice(firstDistance)].map(codeLengths);
  const lengths = alphabets.flat();
  const codes = alphabets.flatMap(codesFor).map((code, symbol) => (code << 8) | lengths[symbol]);
  new Int32Array(buffer, kernel.CODES.value).set(codes);
  putBlockHeader(kernel, alphabets, isLast);
  kernel.putTokens();
  // Fills the last byte.
  if (isLast) kernel.putBits(0, 7);
}

export function deflatePortably(bytes: Bytes): Bytes {
  const kernel = (instance ??= instantiate(WASM_BASE64) as Kernel);
  growTo(kernel.memory, kernel.END.value);
  const [heap, blockBytes, out] = [
    new Uint8Array(kernel.memory.buffer),
    kernel.BLOCK_BYTES.value,
    kernel.OUT.value,
  ];
  const blocks: Bytes[] = [];
  let adler = 0;
  kernel.startStream();
  for (let start = 0; start === 0 || start < bytes.length; start += blockBytes) {
    const block = bytes.subarray(start, start + blockBytes);
    heap.set(block, kernel.BLOCK.value);
    adler = kernel.updateAdler(block.length);
    putBlock(kernel, block.length, start + blockBytes >= bytes.length);
    blocks.push(heap.slice(out, out + kernel.takeBytes()));
  }
  return concat([ZLIB_HEADER, ...blocks, u32(adler)]);
}

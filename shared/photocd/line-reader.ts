import { copyBytes } from '../base/bytes.ts';
import { OVERRUN, SCRATCH, type Workspace, workspaceOf } from '../kernel/workspace.ts';
import { levelSize } from '../model/levels.ts';
import type { BitReader } from './bit-reader.ts';
import type { HuffmanTable } from './huffman.ts';
import type { Planes } from './planes.ts';

/** A HuffmanTable, then the two tables that assembly/huffman.ts builds from it. */
const TABLE_BYTES = (2 << 16) + (9 << 12);
/** How much of the stream the kernel has at a time. A line takes two bytes a sample at worst. */
const WINDOW_BYTES = 1 << 15;
const LONGEST_LINE = levelSize('64base').width;

const TABLES = SCRATCH;
const WINDOW = TABLES + 3 * TABLE_BYTES;
const REVERSED = WINDOW + WINDOW_BYTES;
const LINE = REVERSED + WINDOW_BYTES + OVERRUN;

/** Reads lines of residuals from one stream, and adds them to planes that lie in a workspace. */
export class LineReader {
  /** Starts with the line last read. */
  readonly residuals: Int8Array;
  readonly #reader: BitReader;
  readonly #planes: Planes;
  readonly #workspace: Workspace;
  /** In bytes of the stream. */
  #windowStart = Infinity;

  /** `tables` are in the order of `planes`. */
  constructor(reader: BitReader, tables: HuffmanTable[], planes: Planes) {
    const { kernel, heap } = (this.#workspace = workspaceOf(planes[0].samples));
    tables.forEach((table, index) => {
      heap.set(new Uint8Array(table.buffer), TABLES + index * TABLE_BYTES);
      kernel.buildRunTable(TABLES + index * TABLE_BYTES);
    });
    this.residuals = new Int8Array(heap.buffer, LINE, LONGEST_LINE);
    this.#reader = reader;
    this.#planes = planes;
  }

  /** Reads `count` codes of a plane. False on bits that match no code, or at the end of the data. */
  read(index: number, count: number): boolean {
    const reader = this.#reader;
    const start = reader.position >>> 3;
    if (start < this.#windowStart || start + 2 * count + OVERRUN > this.#windowStart + WINDOW_BYTES)
      this.#moveWindow(start);
    const skipped = 8 * this.#windowStart;
    const end = this.#workspace.kernel.readCodes(
      REVERSED + WINDOW_BYTES,
      reader.position - skipped,
      TABLES + index * TABLE_BYTES,
      LINE,
      count,
    );
    if (end < 0) return false;
    reader.position = skipped + end;
    return reader.remaining >= 0;
  }

  /** Adds `count` residuals to a plane's samples from `offset` on, clamping each to a byte. */
  add(index: number, offset: number, count: number): void {
    this.#workspace.kernel.addResiduals(this.#planes[index].samples.byteOffset + offset, LINE, count);
  }

  #moveWindow(start: number): void {
    const { kernel, heap } = this.#workspace;
    const part = this.#reader.bytes.subarray(start, start + WINDOW_BYTES);
    copyBytes(part, heap, WINDOW);
    heap.fill(0, WINDOW + part.length, WINDOW + WINDOW_BYTES);
    kernel.reverse(WINDOW, WINDOW_BYTES, REVERSED);
    this.#windowStart = start;
  }
}

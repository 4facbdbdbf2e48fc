// Decodes every coefficient of a JPEG like ours, without making its pixels.
import { type Bytes, viewOf } from '../../base/bytes.ts';
import type { Size } from '../../model/levels.ts';
import { jpegKernel } from './kernel.ts';
import { codesOf, type HuffmanTable, MARKER } from './tables.ts';

/** Application data and comments, which say nothing of the scan. */
const isMetadata = (marker: number): boolean => marker >= 0xffe0;
/** A block that runs past the scan's end reads at most this much more. */
const OVERRUN = 512;
const SIXTEEN_ZEROS = 0xf0;

interface Scan extends Size {
  /** DC and AC, for each of three components. */
  tables: HuffmanTable[];
  data: Bytes;
}

/** Null unless the file is one baseline scan of three whole components, with one table in each segment. */
function findScan(file: Bytes): Scan | null {
  const view = viewOf(file);
  const end = file.length - 2;
  if (end < 2 || view.getUint16(0) !== MARKER.start || view.getUint16(end) !== MARKER.end) return null;
  const huffman = new Map<number, HuffmanTable>();
  const quantisers = new Set<number>();
  let frame: Bytes | undefined;
  for (let at = 2; at + 4 <= end;) {
    const marker = view.getUint16(at);
    const data = file.subarray(at + 4, (at += 2 + view.getUint16(at + 2)));
    if (marker === MARKER.baselineFrame && data.length === 15 && data[0] === 8) frame = data;
    else if (marker === MARKER.quantisationTables && data.length === 65) quantisers.add(data[0]);
    else if (marker === MARKER.huffmanTables) {
      const table = { counts: [...data.subarray(1, 17)], symbols: [...data.subarray(17)] };
      if (table.counts.reduce((sum, count) => sum + count, 0) !== table.symbols.length) return null;
      huffman.set(data[0], table);
    } else if (marker === MARKER.scan && frame && data.length === 10 && at <= end) {
      const tables: HuffmanTable[] = [];
      for (let i = 0; i < 3; i++) {
        const [id, sampling, quantiser] = frame.subarray(6 + 3 * i);
        const [dc, ac] = [huffman.get(data[2 + 2 * i] >> 4), huffman.get(0x10 | (data[2 + 2 * i] & 15))];
        if (id !== data[1 + 2 * i] || sampling !== 0x11 || !quantisers.has(quantiser) || !dc || !ac)
          return null;
        tables.push(dc, ac);
      }
      return {
        height: viewOf(frame).getUint16(1),
        width: viewOf(frame).getUint16(3),
        tables,
        data: file.subarray(at, end),
      };
    } else if (!isMetadata(marker)) return null;
  }
  return null;
}

function writeLookup(table: HuffmanTable, isDc: boolean, at: number): void {
  const { kernel, heap } = jpegKernel(0);
  const shortBits = kernel.SHORT_BITS.value;
  const short = new Uint16Array(heap.buffer, at, 1 << shortBits).fill(0);
  const long = new Uint16Array(heap.buffer, at + short.byteLength, 1 << 16).fill(
    kernel.NO_SUCH_CODE.value << 8,
  );
  for (const { symbol, code, length } of codesOf(table)) {
    const isEnd = !isDc && symbol !== SIXTEEN_ZEROS && (symbol & 15) === 0;
    const entry = (length + (symbol & 15)) | ((isEnd ? kernel.END_OF_BLOCK.value : (symbol >> 4) + 1) << 8);
    const [entries, spare] = length <= shortBits ? [short, shortBits - length] : [long, 16 - length];
    entries.fill(entry, code << spare, (code + 1) << spare);
  }
  if (!isDc) kernel.buildRuns(at);
}

/** The size of a file whose blocks exactly fill its scan. Null for any other, also a sound one of another kind. */
export function checkScan(file: Bytes): Size | null {
  const scan = findScan(file);
  if (!scan) return null;
  const { width, height, data } = scan;
  const tables = [...new Set(scan.tables)];
  const lookupBytes = jpegKernel(0).kernel.LOOKUP_BYTES.value;
  const { kernel, heap, free } = jpegKernel(tables.length * lookupBytes + 2 * (OVERRUN + data.length));
  const list = free + tables.length * lookupBytes;
  const [stuffed, top] = [list + OVERRUN, list + 2 * (OVERRUN + data.length)];
  tables.forEach((table, i) =>
    writeLookup(table, scan.tables.indexOf(table) % 2 === 0, free + i * lookupBytes),
  );
  new Uint32Array(heap.buffer, list, 6).set(
    scan.tables.map((table) => free + tables.indexOf(table) * lookupBytes),
  );
  heap.set(data, stuffed);
  const bytes = kernel.unstuff(stuffed, data.length, top);
  const blocks = Math.ceil(width / 8) * Math.ceil(height / 8);
  return bytes > 0 && kernel.readBlocks(top, bytes, blocks, list) ? { width, height } : null;
}

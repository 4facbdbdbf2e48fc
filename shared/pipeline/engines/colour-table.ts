// A scan of six million pixels has some 160,000 distinct triples. Each is converted once, by the plain path.
import { LRUCache } from 'lru-cache';
import { newColour } from '../../colour/image-state.ts';
import type { Converter } from '../../colour/rendering/converter.ts';
import type { Triple } from '../../colour/triple.ts';
import { SAMPLE_ARRAYS, type Samples } from '../../formats/common/raster.ts';
import { FILLED } from './marks.ts';

/** An entry is three samples and their marks. A page is the 256 lumas of one chroma pair. */
export const MARKS_AT = 3;
const PAGE_LENGTH = 256 * 4;
/** Enough for every triple at 16 bits. Memory is touched only as pages are filled. */
const MAX_TABLE_BYTES = (128 << 20) + PAGE_LENGTH * 2;
const MAX_CACHED_BYTES = 192 << 20;
const MAX_CACHED_TABLES = 6;

export class ColourTable {
  readonly entries: Samples;
  /** Where each chroma pair's page starts. Page 0 stays empty and stands for those that have none. */
  readonly pages = new Int32Array(1 << 16);
  readonly #converter: Converter;
  readonly #colour = newColour();
  #used = PAGE_LENGTH;

  constructor(converter: Converter) {
    const { sampleType } = converter.encoding;
    const Entries = SAMPLE_ARRAYS[sampleType === 'uint8' ? 'uint16' : sampleType];
    this.entries = new Entries(MAX_TABLE_BYTES / Entries.BYTES_PER_ELEMENT + 4);
    this.#converter = converter;
  }

  get bytes(): number {
    return this.#used * this.entries.BYTES_PER_ELEMENT;
  }

  /** The index in `entries` of this triple's entry. Read it before the next call. */
  find(triple: Triple): number {
    const at = this.pages[triple >>> 8] + ((triple & 255) << 2);
    return this.entries[at + MARKS_AT] === 0 ? this.#fill(triple) : at;
  }

  #fill(triple: Triple): number {
    const { entries, pages } = this;
    const pair = triple >>> 8;
    if (pages[pair] === 0 && this.#used + PAGE_LENGTH < entries.length) {
      pages[pair] = this.#used;
      this.#used += PAGE_LENGTH;
    }
    // When the table is full, further chroma pairs share the last entry and are converted every time.
    const at = pages[pair] === 0 ? entries.length - 4 : pages[pair] + ((triple & 255) << 2);
    const colour = this.#colour;
    entries[at + MARKS_AT] = this.#converter.convert(triple, colour) | FILLED;
    entries[at] = colour[0];
    entries[at + 1] = colour[1];
    entries[at + 2] = colour[2];
    return at;
  }
}

const cache = new LRUCache<string, ColourTable>({
  max: MAX_CACHED_TABLES,
  maxSize: MAX_CACHED_BYTES,
  sizeCalculation: (table) => table.bytes,
});

/** For a scene encoding, which no look changes. Tables are kept from one picture to the next. */
export function colourTable(converter: Converter): ColourTable {
  const key = `${converter.conversion.encoding} ${converter.conversion.transform}`;
  const table = cache.get(key) ?? new ColourTable(converter);
  // A table grows with use, and is measured only as it goes in.
  cache.delete(key);
  cache.set(key, table);
  return table;
}

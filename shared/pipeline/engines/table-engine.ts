// The scene encodings that have no kernel, through a colour table.
import { type Conversion, Converter } from '../../colour/rendering/converter.ts';
import type { Samples } from '../../formats/common/raster.ts';
import { type Band, inChunks } from './band.ts';
import { type ColourTable, colourTable, MARKS_AT } from './colour-table.ts';
import type { Comparison, Engine } from './engine.ts';
import { FILLED, LOST, MARK_COMBINATIONS, type MarkCounts, RETURN_TRIED } from './marks.ts';

/** Pixels to a call. V8 compiles a loop better when it is called often than when it runs long. */
const CHUNK = 4096;

function convertChunk(table: ColourTable, triples: Uint32Array, samples: Samples, counts: MarkCounts): void {
  const { entries, pages } = table;
  for (let pixel = 0, out = 0; pixel < triples.length; pixel++, out += 3) {
    const triple = triples[pixel];
    let at = pages[triple >>> 8] + ((triple & 255) << 2);
    if ((entries[at + MARKS_AT] & ~RETURN_TRIED) !== FILLED) {
      at = table.find(triple);
      counts[entries[at + MARKS_AT]]++;
    }
    samples[out] = entries[at];
    samples[out + 1] = entries[at + 1];
    samples[out + 2] = entries[at + 2];
  }
}

/** Returns the first wrong pixel, or -1. */
function compareChunk(
  table: ColourTable,
  back: Converter,
  triples: Uint32Array,
  samples: Samples,
  counts: MarkCounts,
): number {
  const { entries, pages } = table;
  for (let pixel = 0, from = 0; pixel < triples.length; pixel++, from += 3) {
    const triple = triples[pixel];
    let at = pages[triple >>> 8] + ((triple & 255) << 2);
    if (entries[at + MARKS_AT] === 0) at = table.find(triple);
    if (
      samples[from] !== entries[at] ||
      samples[from + 1] !== entries[at + 1] ||
      samples[from + 2] !== entries[at + 2]
    )
      return pixel;
    // Equal samples convert back alike, so the way back is tried once for each triple.
    if (!(entries[at + MARKS_AT] & RETURN_TRIED)) {
      const returns = back.recover(samples[from], samples[from + 1], samples[from + 2]) === triple;
      entries[at + MARKS_AT] |= RETURN_TRIED | (returns ? 0 : LOST);
    }
    if (entries[at + MARKS_AT] & LOST) counts[LOST]++;
  }
  return -1;
}

export class TableEngine implements Engine {
  readonly #table: ColourTable;
  readonly #converter: Converter;

  constructor(conversion: Conversion) {
    this.#converter = new Converter(conversion);
    this.#table = colourTable(this.#converter);
  }

  convertPixels(bands: Iterable<Band>, samples: Samples): MarkCounts {
    const counts = new Int32Array(MARK_COMBINATIONS);
    for (const { first, triples } of inChunks(bands, CHUNK))
      convertChunk(this.#table, triples, samples.subarray(3 * first), counts);
    return counts;
  }

  compare(bands: Iterable<Band>, samples: Samples): Comparison {
    const counts = new Int32Array(MARK_COMBINATIONS);
    for (const { first, triples } of inChunks(bands, CHUNK)) {
      const wrong = compareChunk(this.#table, this.#converter, triples, samples.subarray(3 * first), counts);
      if (wrong >= 0) return { wrongPixel: first + wrong, counts };
    }
    return { wrongPixel: null, counts };
  }
}

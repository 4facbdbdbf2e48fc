import { ENCODINGS } from '../../colour/encodings.ts';
import type { Conversion } from '../../colour/rendering/converter.ts';
import type { Samples } from '../../formats/common/raster.ts';
import { isDngEncoding } from '../../model/names.ts';
import type { ExceptionRecords } from './exception-records.ts';
import type { Band } from './band.ts';
import type { MarkCounts } from './marks.ts';
import { masterEngine } from './master-engine.ts';
import { renderEngine } from './render-engine.ts';
import { TableEngine } from './table-engine.ts';

export interface Comparison {
  /** The first pixel whose samples are not the plain transform of its triple. */
  wrongPixel: number | null;
  /** For a scene encoding, these say which pixels are lost. */
  counts: MarkCounts;
}

/** A quick way to apply one conversion to whole pictures, with the very results of the plain path. */
export interface Engine {
  convertPixels(bands: Iterable<Band>, samples: Samples): MarkCounts;
  /** Only RIMM16's engine is asked for exceptions. */
  compare(bands: Iterable<Band>, samples: Samples, exceptions?: ExceptionRecords): Comparison;
}

export function engineFor(conversion: Conversion): Engine {
  const { encoding, transform } = conversion;
  if (encoding === 'rimm16-exact') return masterEngine('rimm16', transform);
  if (encoding === 'rimm16' || encoding === 'erimm16' || isDngEncoding(encoding))
    return masterEngine(encoding, transform);
  return ENCODINGS[encoding].state === 'rendered' ? renderEngine(conversion) : new TableEngine(conversion);
}

// The list of pixels that an exact master's samples do not give back. docs/exact-master.md has the format.
import { type Bytes, fromBase64, toBase64 } from '../base/bytes.ts';
import { packTriple } from '../colour/triple.ts';
import { inflate } from '../formats/common/deflate.ts';
import { deflatePortably } from '../formats/deflate/portable-deflate.ts';
import { PacvaultError } from '../model/errors.ts';

/** Bytes whose base64 is 64,000 characters. */
const PIECE_BYTES = 48_000;
const TRIPLE_BYTES = 3;
/** A guess at how far deflate shrinks a list. Most are far shorter than the longest that a picture allows. */
const LIKELY_RATIO = 3;

/** The items of the XMP property. */
export function encodeExceptions(records: Bytes): string[] {
  if (records.length === 0) return [];
  const packed = deflatePortably(records);
  return Array.from({ length: Math.ceil(packed.length / PIECE_BYTES) }, (_, i) =>
    toBase64(packed.subarray(i * PIECE_BYTES, (i + 1) * PIECE_BYTES)),
  );
}

const corrupt = (cause: string): PacvaultError =>
  new PacvaultError('damaged', `Its list of exceptions ${cause}.`);

/** The records of a picture of so many pixels. */
export async function decodeExceptions(pieces: string[], pixels: number): Promise<Bytes> {
  if (pieces.length === 0) return new Uint8Array();
  let packed: Bytes;
  try {
    packed = fromBase64(pieces.join(''));
  } catch {
    throw corrupt('is not base64');
  }
  // The longest list has every pixel, each with a gap of one byte.
  const records = await inflate(packed, (1 + TRIPLE_BYTES) * pixels, LIKELY_RATIO * packed.length);
  if (!records) throw corrupt('is corrupt, or longer than the picture');
  return records;
}

/** Puts each exception in its place, and returns how many there are. */
export function applyExceptions(records: Bytes, triples: Uint32Array): number {
  let count = 0;
  for (let at = 0, pixel = 0; at < records.length; at += TRIPLE_BYTES, pixel++, count++) {
    for (let weight = 1, isLast = false; !isLast; weight *= 128, at++) {
      if (at + TRIPLE_BYTES >= records.length) throw corrupt('is cut short');
      pixel += weight * (records[at] & 127);
      isLast = records[at] < 128;
    }
    if (!(pixel < triples.length)) throw corrupt('names a pixel outside the picture');
    triples[pixel] = packTriple(records[at], records[at + 1], records[at + 2]);
  }
  return count;
}

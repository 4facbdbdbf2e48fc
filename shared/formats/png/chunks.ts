// The chunks of a PNG file (ISO/IEC 15948, clause 5).
import { type Bytes, concat, fromLatin1, hasSignature, u32, utf8, viewOf } from '../../base/bytes.ts';
import { nodeModule } from '../../base/node-modules.ts';
import { PacvaultError } from '../../model/errors.ts';

const SIGNATURE = '\x89PNG\r\n\x1a\n';
/** The length, the type and the CRC are four bytes each. */
const FIELD_BYTES = 4;

export const XMP_KEYWORD = 'XML:com.adobe.xmp';
export const UNIT_METRE = 1;
export const METRES_PER_INCH = 0.0254;
const MAX_CHUNKS = 500_000;

export const isPng = (file: Uint8Array): boolean => hasSignature(file, 0, SIGNATURE);

export type Chunk = [type: string, data: Bytes];

const CRC_TABLE = new Int32Array(256).map((_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(...parts: Bytes[]): number {
  const zlib = nodeModule('node:zlib');
  if (zlib) return parts.reduce((crc, part) => (part.length > 0 ? zlib.crc32(part, crc) : crc), 0);
  let crc = -1;
  for (const part of parts) {
    for (let i = 0; i < part.length; i++) crc = CRC_TABLE[(crc ^ part[i]) & 255] ^ (crc >>> 8);
  }
  return ~crc >>> 0;
}

export function unreadable(cause: string): PacvaultError {
  return new PacvaultError('damaged', `The PNG cannot be read: ${cause}.`);
}

/** Adds the signature and the closing chunk. */
export function writeChunks(chunks: Chunk[]): Bytes {
  const end: Chunk = ['IEND', new Uint8Array()];
  return concat([
    Array.from(SIGNATURE, (character) => character.charCodeAt(0)),
    ...[...chunks, end].flatMap(([type, data]) => [
      u32(data.length),
      utf8(type),
      data,
      u32(crc32(utf8(type), data)),
    ]),
  ]);
}

export function parseChunks(file: Bytes, { checkSamples = true } = {}): Chunk[] {
  if (!isPng(file)) throw unreadable('it is not a PNG');
  let at = SIGNATURE.length;
  const take = (length: number): Bytes => {
    if (at + length > file.length) throw unreadable('it is cut short');
    return file.subarray(at, (at += length));
  };
  const takeNumber = (): number => viewOf(take(FIELD_BYTES)).getUint32(0);
  const chunks: Chunk[] = [];
  while (chunks.length < MAX_CHUNKS) {
    const length = takeNumber();
    const [type, data] = [take(FIELD_BYTES), take(length)];
    const isChecked = checkSamples || fromLatin1(type) !== 'IDAT';
    const checksum = takeNumber();
    if (isChecked && checksum !== crc32(type, data)) throw unreadable('a chunk fails its checksum');
    if (fromLatin1(type) === 'IEND') return chunks;
    chunks.push([fromLatin1(type), data]);
  }
  throw unreadable('it has too many chunks');
}

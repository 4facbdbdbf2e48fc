// Reads a JPEG, whichever program wrote it.
import { type Bytes, concat, fromUtf8, hasSignature, viewOf } from '../../base/bytes.ts';
import { PacvaultError } from '../../model/errors.ts';
import type { DecodedFile, FileHeader } from '../common/format.ts';
import { checkPixelCount } from '../common/stored-pixels.ts';
import { exifTurn } from '../tiff/read-directory.ts';
import { decompressJpeg } from './libjpeg.ts';

/** What the application segments begin with: ICC.1 annex B.4, and XMP part 3, 1.1.3. */
export const PREFIX = {
  jfif: 'JFIF\0',
  exif: 'Exif\0\0',
  icc: 'ICC_PROFILE\0',
  xmp: 'http://ns.adobe.com/xap/1.0/\0',
  extendedXmp: 'http://ns.adobe.com/xmp/extension/\0',
  photoshop: 'Photoshop 3.0\0',
};
const START_OF_SCAN = 0xda;
const FRAME = { precision: 0, height: 1, width: 3, components: 5, length: 6 };
/** By JFIF's unit. */
const UNITS_PER_INCH = [0, 1, 2.54];
/** Before each portion of extended XMP: its digest, the whole length and the portion's offset. */
const PORTION = { offset: 36, data: 40, digestLength: 32 };
const MAX_SEGMENTS = 10_000;

type Segment = [marker: number, data: Bytes];

export const isJpeg = (file: Uint8Array): boolean => hasSignature(file, 0, '\xff\xd8\xff');

const corrupt = (): PacvaultError =>
  new PacvaultError('damaged', 'The JPEG cannot be read: it is corrupt or cut short.');

/** Those before the first scan. */
export function readSegments(file: Bytes): Segment[] {
  if (!isJpeg(file)) throw corrupt();
  const segments: Segment[] = [];
  for (let at = 2; segments.length < MAX_SEGMENTS && file[at] === 0xff;) {
    while (file[at] === 0xff) at++;
    if (file[at] === START_OF_SCAN) return segments;
    const end = at + 1 + 256 * file[at + 1] + file[at + 2];
    segments.push([file[at], file.subarray(at + 3, end)]);
    at = end;
  }
  throw corrupt();
}

/** T.81, table B.1: the markers from C0 to CF, but for three that are not frames. */
function frameOf(segments: Segment[]): Bytes {
  const frame = segments.find(([marker]) => marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker))?.[1];
  if (!frame || frame.length < FRAME.length) throw corrupt();
  return frame;
}

/** What follows the prefix in each segment that begins with it. */
export const segmentsWith = (segments: Segment[], prefix: string): Bytes[] =>
  segments.flatMap(([, data]) => (hasSignature(data, 0, prefix) ? [data.subarray(prefix.length)] : []));

function headerOf(segments: Segment[]): FileHeader {
  const all = (prefix: string): Bytes[] => segmentsWith(segments, prefix);
  const frame = viewOf(frameOf(segments));
  // Each part of a profile begins with its number and how many there are.
  const profile = all(PREFIX.icc).sort((a, b) => a[0] - b[0]);
  const [jfif, xmp] = [all(PREFIX.jfif).at(0), all(PREFIX.xmp).at(0) ?? null];
  const standard = xmp ? fromUtf8(xmp) : '';
  const portions = all(PREFIX.extendedXmp)
    .filter((data) => data.length > PORTION.data)
    .filter((data) => standard.includes(fromUtf8(data.subarray(0, PORTION.digestLength))))
    .sort((a, b) => viewOf(a).getUint32(PORTION.offset) - viewOf(b).getUint32(PORTION.offset));
  return {
    width: frame.getUint16(FRAME.width),
    height: frame.getUint16(FRAME.height),
    icc: profile.length > 0 ? concat(profile.map((part) => part.subarray(2))) : null,
    xmp,
    extendedXmp:
      portions.length > 0 ? concat(portions.map((data) => data.subarray(PORTION.data))) : undefined,
    turn: exifTurn(all(PREFIX.exif).at(0)),
    pixelsPerInch: (jfif && UNITS_PER_INCH[jfif[2]] * (256 * jfif[3] + jfif[4])) || null,
  };
}

export const readJpegHeader = (file: Bytes): FileHeader => headerOf(readSegments(file));

export async function readJpeg(file: Bytes): Promise<DecodedFile> {
  const segments = readSegments(file);
  const header = headerOf(segments);
  checkPixelCount(header);
  const frame = frameOf(segments);
  if (frame[FRAME.precision] !== 8 || frame[FRAME.components] > 3) {
    const cause = frame[FRAME.components] > 3 ? 'it is CMYK, not RGB' : 'its samples do not have 8 bits';
    throw new PacvaultError('input', `The JPEG cannot be read: ${cause}.`);
  }
  const raster = await decompressJpeg(file);
  if (!raster) throw corrupt();
  return { ...header, raster, transparent: false };
}

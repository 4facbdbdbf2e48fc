// A JFIF file: a baseline stream behind our own application segments.
import { type Bytes, concat, u16, u32, utf8 } from '../../base/bytes.ts';
import type { CheckedFile, FileTags, Format } from '../common/format.ts';
import type { Raster } from '../common/raster.ts';
import { compressJpeg } from './baseline.ts';
import { checkScan } from './check-scan.ts';
import { isJpeg, PREFIX, readJpeg, readJpegHeader } from './read.ts';

const QUALITY = 92;
const MARKER = { jfif: 0xffe0, xmp: 0xffe1, icc: 0xffe2 };
const JFIF_VERSION = [1, 2];
const UNIT_INCH = 1;
const NO_THUMBNAIL = [0, 0];

/** The name, then "part 1 of 1". Every profile of ours fits in one segment. */
const ICC_PREFIX = `${PREFIX.icc}\x01\x01`;
const MAX_XMP_BYTES = 65400;

function segment(marker: number, prefix: string, ...parts: ArrayLike<number>[]): Bytes {
  const data = concat([utf8(prefix), ...parts]);
  return concat([u16(marker), u16(data.length + 2), data]);
}

async function xmpSegments(xmp: string): Promise<Bytes[]> {
  if (utf8(xmp).length <= MAX_XMP_BYTES) return [segment(MARKER.xmp, PREFIX.xmp, utf8(xmp))];
  const { splitXmp } = await import('./extended-xmp.ts');
  const { standard, extended, digest } = splitXmp(xmp, MAX_XMP_BYTES);
  const segments = [segment(MARKER.xmp, PREFIX.xmp, standard)];
  for (let at = 0; at < extended.length; at += MAX_XMP_BYTES) {
    const portion = extended.subarray(at, at + MAX_XMP_BYTES);
    segments.push(segment(MARKER.xmp, PREFIX.extendedXmp + digest, u32(extended.length), u32(at), portion));
  }
  return segments;
}

async function encode(raster: Raster, { icc, xmp, pixelsPerInch }: FileTags): Promise<Bytes> {
  const density = u16(Math.max(1, Math.round(pixelsPerInch)));
  return compressJpeg(raster, QUALITY, [
    segment(MARKER.jfif, PREFIX.jfif, JFIF_VERSION, [UNIT_INCH], density, density, NO_THUMBNAIL),
    ...(await xmpSegments(xmp)),
    icc ? segment(MARKER.icc, ICC_PREFIX, icc) : [],
  ]);
}

function check(file: Bytes): CheckedFile | null {
  const size = checkScan(file);
  return size && { ...size, icc: readJpegHeader(file).icc };
}

export const JPEG: Format = {
  label: 'JPEG',
  extension: 'jpg',
  mediaType: 'image/jpeg',
  exact: false,
  deflates: false,
  holds: ({ family, sampleType }) => family !== 'photoycc' && sampleType === 'uint8',
  encode,
  recognises: isJpeg,
  readHeader: async (file) => readJpegHeader(file),
  decode: readJpeg,
  check,
};

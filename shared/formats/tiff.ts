import { type Bytes, concat, utf8 } from '../bytes.ts';
import type { SampleType } from '../colour/encodings.ts';
import { SOFTWARE } from '../version.ts';
import type { DecodedFile, FileTags, Format } from './format.ts';
import { behindHeader, type Raster, SAMPLE_ARRAYS } from './raster.ts';
import {
  ascii,
  type Fields,
  longs,
  numbers,
  octets,
  opaque,
  rationals,
  readDirectory,
  shorts,
  slice,
  unreadable,
  writeDirectory,
} from './tiff-directory.ts';

const MAX_STRIP_BYTES = 65536;
const PHOTOMETRIC_RGB = 2;
const UNCOMPRESSED = 1;
const UNIT_INCH = 2;
const SAMPLE_FORMAT_FLOAT = 3;

function describe({ width, height, sampleType, samples }: Raster, tags: FileTags): Fields {
  const thrice = (value: number): number[] => [value, value, value];
  const resolution = rationals([tags.pixelsPerInch], 100);
  return {
    newSubfileType: longs(0),
    width: longs(width),
    height: longs(height),
    bitsPerSample: shorts(...thrice(8 * samples.BYTES_PER_ELEMENT)),
    sampleFormat: sampleType.startsWith('float') ? shorts(...thrice(SAMPLE_FORMAT_FLOAT)) : undefined,
    samplesPerPixel: shorts(3),
    photometric: shorts(PHOTOMETRIC_RGB),
    planarConfiguration: shorts(1),
    orientation: shorts(1),
    xResolution: resolution,
    yResolution: resolution,
    resolutionUnit: shorts(UNIT_INCH),
    documentName: ascii(tags.identifier),
    description: ascii(tags.title),
    artist: ascii(tags.creator),
    copyright: ascii(tags.rights),
    make: ascii(tags.scannerMake),
    model: ascii(tags.scannerModel),
    software: ascii(SOFTWARE),
    dateTime: ascii(tags.scannedAt.slice(0, 19).replaceAll('-', ':').replace('T', ' ')),
    xmp: octets(utf8(tags.xmp)),
    icc: tags.icc ? opaque(tags.icc) : undefined,
  };
}

async function encode(raster: Raster, tags: FileTags): Promise<Bytes> {
  const rowBytes = raster.samples.byteLength / raster.height;
  const rows = Math.min(raster.height, Math.max(1, Math.floor(MAX_STRIP_BYTES / rowBytes)));
  const lengths = Array.from(
    { length: Math.ceil(raster.height / rows) },
    (_, i) => Math.min(rows, raster.height - i * rows) * rowBytes,
  );
  const directory = (start: number): Bytes =>
    writeDirectory({
      ...describe(raster, tags),
      compression: shorts(UNCOMPRESSED),
      rowsPerStrip: longs(rows),
      stripByteCounts: longs(...lengths),
      stripOffsets: longs(...lengths.map((_, i) => start + i * rows * rowBytes)),
    });
  // The offsets depend on the directory's length, which does not depend on them.
  return behindHeader(directory(directory(0).length), raster);
}

async function decode(file: Bytes): Promise<DecodedFile> {
  const fields = readDirectory(file);
  const [[width], [height], [bits], [compression], [sampleFormat]] = [
    fields.width,
    fields.height,
    fields.bitsPerSample,
    fields.compression,
    fields.sampleFormat,
  ].map(numbers);
  const sampleType = `${sampleFormat === SAMPLE_FORMAT_FLOAT ? 'float' : 'uint'}${bits}` as SampleType;
  if (!(sampleType in SAMPLE_ARRAYS) || compression !== UNCOMPRESSED)
    throw unreadable('its samples are of an unknown kind');

  const offsets = numbers(fields.stripOffsets);
  const lengths = numbers(fields.stripByteCounts);
  const strips = offsets.map((offset, i) => slice(file, offset, lengths[i]));
  const total = lengths.reduce((sum, length) => sum + length, 0);
  if (total !== (width * height * 3 * bits) / 8 || total === 0)
    throw unreadable('its strips do not fill the picture');
  const inPlace =
    strips[0].byteOffset % 8 === 0 &&
    offsets.every((offset, i) => i === 0 || offset === offsets[i - 1] + lengths[i - 1]);
  const data = inPlace ? slice(file, offsets[0], total) : concat(strips);
  const samples = new SAMPLE_ARRAYS[sampleType](data.buffer, data.byteOffset, width * height * 3);
  return { raster: { width, height, sampleType, samples }, icc: fields.icc?.data ?? null };
}

export const TIFF: Format = {
  label: 'TIFF',
  extension: 'tif',
  mediaType: 'image/tiff',
  exact: true,
  deflates: false,
  holds: ({ family }) => family !== 'photoycc',
  encode,
  decode,
};

// Reads a PNG, whichever program wrote it.
import { type Bytes, concat, fromUtf8, hasSignature, viewOf } from '../../base/bytes.ts';
import type { Size } from '../../model/levels.ts';
import { inflate } from '../common/deflate.ts';
import type { DecodedFile, FileHeader } from '../common/format.ts';
import { turnFor } from '../common/orientation.ts';
import {
  checkPixelCount,
  fromPalette,
  MAX_PROFILE_BYTES,
  MAX_XMP_BYTES,
  type StoredPixels,
  swapByteOrder,
  toRaster,
  unpackBits,
} from '../common/stored-pixels.ts';
import { exifTurn } from '../tiff/read-directory.ts';
import { type Chunk, METRES_PER_INCH, parseChunks, UNIT_METRE, unreadable, XMP_KEYWORD } from './chunks.ts';
import { unfilter } from './unfilter.ts';

const HEADER = { width: 0, height: 4, depth: 8, colourType: 9, methods: 10, interlace: 12, length: 13 };
/** Only exceptions make XMP longer than this, and they hardly deflate, so a small file cannot claim much memory. */
const TEXT_LIMIT = { bytes: 16 << 20, ratio: 4 };
const PALETTE = 3;
/** Clause 11.2.2, by colour type. */
const COLOUR_TYPES: Record<number, { channels: number; depths: number[] } | undefined> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  [PALETTE]: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};

type Pass = [left: number, top: number, across: number, down: number];
const WHOLE: Pass[] = [[0, 0, 1, 1]];
// prettier-ignore
const ADAM7: Pass[] = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]];

const dataOf = (chunks: Chunk[], wanted: string): Bytes | undefined =>
  chunks.find(([type]) => type === wanted)?.[1];

async function inflated(packed: Bytes, maxBytes: number, what: string): Promise<Bytes> {
  const bytes = await inflate(packed, maxBytes);
  if (!bytes) throw unreadable(`its ${what} is corrupt or too long`);
  return bytes;
}

/** Of a tEXt, zTXt or iTXt chunk. */
async function textOf(chunks: Chunk[], keyword: string): Promise<Bytes | null> {
  const [type, data] =
    chunks.find(([each, bytes]) => /^(tEXt|[zi]TXt)$/.test(each) && hasSignature(bytes, 0, `${keyword}\0`)) ??
    [];
  if (!data) return null;
  const rest = data.subarray(keyword.length + 1);
  const maxBytes = Math.min(MAX_XMP_BYTES, TEXT_LIMIT.bytes + TEXT_LIMIT.ratio * rest.length);
  if (type === 'tEXt') return rest;
  if (type === 'zTXt') return inflated(rest.subarray(1), maxBytes, 'text');
  // A flag and a method, then a language and a translated keyword.
  const text = rest.subarray(rest.indexOf(0, rest.indexOf(0, 2) + 1) + 1);
  return rest[0] ? inflated(text, maxBytes, 'text') : text;
}

/** ImageMagick's own form: a line with a name, one with a length, and then lines of hexadecimal. */
async function rawProfileOf(chunks: Chunk[], name: string): Promise<Bytes | null> {
  const text = await textOf(chunks, `Raw profile type ${name}`);
  const opening = text && /^\s*\w+\s+\d+\s/.exec(fromUtf8(text.subarray(0, 100)));
  if (!opening) return null;
  const bytes = new Uint8Array(text.length >> 1);
  let digits = 0;
  for (const character of text.subarray(opening[0].length)) {
    if (character <= 0x20) continue;
    bytes[digits >> 1] = (bytes[digits++ >> 1] << 4) | ((character & 15) + (character > 0x39 ? 9 : 0));
  }
  return bytes.subarray(0, digits >> 1);
}

function sizeOf(header: Bytes | undefined): Size {
  if (header?.length !== HEADER.length) throw unreadable('it has no header');
  const [width, height] = [HEADER.width, HEADER.height].map((at) => viewOf(header).getUint32(at));
  if (width * height === 0) throw unreadable('it has no size');
  return { width, height };
}

async function headerOf(chunks: Chunk[]): Promise<FileHeader> {
  const size = sizeOf(dataOf(chunks, 'IHDR'));
  const [profile, density] = [dataOf(chunks, 'iCCP'), dataOf(chunks, 'pHYs')];
  const exif = dataOf(chunks, 'eXIf') ?? (await rawProfileOf(chunks, 'exif'));
  return {
    ...size,
    // After the profile's name and the method.
    icc: profile
      ? await inflated(profile.subarray(profile.indexOf(0) + 2), MAX_PROFILE_BYTES, 'profile')
      : null,
    xmp: (await textOf(chunks, XMP_KEYWORD)) ?? (await rawProfileOf(chunks, 'xmp')),
    // ImageMagick has a chunk of its own for a picture without Exif.
    turn: exif ? exifTurn(exif) : turnFor(dataOf(chunks, 'orNT')?.[0]),
    pixelsPerInch: (density?.[8] === UNIT_METRE && viewOf(density).getUint32(0) * METRES_PER_INCH) || null,
    declaresSrgb: dataOf(chunks, 'sRGB') !== undefined,
  };
}

export const readPngHeader = (file: Bytes): Promise<FileHeader> =>
  headerOf(parseChunks(file, { checkSamples: false }));

/** A byte or two for each sample, big-endian. */
async function readSamples(
  chunks: Chunk[],
  size: Size,
  passes: Pass[],
  channels: number,
  depth: number,
): Promise<Bytes> {
  const pixelBytes = channels * Math.ceil(depth / 8);
  const parts = passes.map(([left, top, across, down]) => {
    const [width, height] = [Math.ceil((size.width - left) / across), Math.ceil((size.height - top) / down)];
    const rowBytes = Math.ceil((width * channels * depth) / 8);
    return { left, top, across, down, width, rowBytes, length: width > 0 ? height * (1 + rowBytes) : 0 };
  });
  const total = parts.reduce((sum, { length }) => sum + length, 0);
  const lines = await inflate(
    concat(chunks.flatMap(([type, data]) => (type === 'IDAT' ? [data] : []))),
    total,
  );
  if (lines?.length !== total) throw unreadable('its rows do not fill the picture');

  let [start, samples] = [0, new Uint8Array(passes === WHOLE ? 0 : size.width * size.height * pixelBytes)];
  for (const { left, top, across, down, width, rowBytes, length } of parts.filter(
    (part) => part.length > 0,
  )) {
    const rows = unfilter(lines.subarray(start, (start += length)), rowBytes, pixelBytes);
    const part = depth < 8 ? unpackBits(rows, depth, width) : rows;
    if (passes === WHOLE) samples = part;
    else
      for (let pixel = 0, from = 0; from < part.length; pixel++) {
        const to = (top + down * Math.floor(pixel / width)) * size.width + left + across * (pixel % width);
        for (let i = 0; i < pixelBytes; i++) samples[to * pixelBytes + i] = part[from++];
      }
  }
  return samples;
}

/** With its opacities, so four bytes to a colour. */
function paletteOf(chunks: Chunk[]): Bytes {
  const [colours, opacities] = [dataOf(chunks, 'PLTE'), dataOf(chunks, 'tRNS')];
  if (!colours) throw unreadable('its palette is missing');
  return new Uint8Array(4 * 256).map((_, i) =>
    i % 4 === 3 ? (opacities?.[i >> 2] ?? 255) : colours[3 * (i >> 2) + (i % 4)],
  );
}

export async function readPng(file: Bytes): Promise<DecodedFile> {
  const chunks = parseChunks(file);
  const header = await headerOf(chunks);
  checkPixelCount(header);
  const fields = dataOf(chunks, 'IHDR') as Bytes;
  const [depth, colourType] = [fields[HEADER.depth], fields[HEADER.colourType]];
  const kind = COLOUR_TYPES[colourType];
  const passes = [WHOLE, ADAM7].at(fields[HEADER.interlace]);
  if (!kind?.depths.includes(depth) || !passes || viewOf(fields).getUint16(HEADER.methods) !== 0)
    throw unreadable('its samples are of an unknown kind');
  const { channels } = kind;
  const bytes = await readSamples(chunks, header, passes, channels, depth);
  if (depth === 16) swapByteOrder(bytes, 2);
  const stored: StoredPixels = {
    width: header.width,
    height: header.height,
    sampleType: depth === 16 ? 'uint16' : 'uint8',
    samples: depth === 16 ? new Uint16Array(bytes.buffer) : bytes,
    channels,
    isGrey: channels < 3,
    hasAlpha: channels % 2 === 0,
  };
  if (colourType === PALETTE) {
    const samples = fromPalette(bytes, paletteOf(chunks), 4);
    Object.assign(stored, { samples, channels: 4, isGrey: false, hasAlpha: true });
  } else if (depth < 8) stored.samples = bytes.map((grey) => (grey * 255) / (2 ** depth - 1));
  const { raster, transparent } = toRaster(stored);
  // Without a palette, tRNS names one colour that is transparent.
  return {
    ...header,
    raster,
    transparent: transparent || (colourType !== PALETTE && !!dataOf(chunks, 'tRNS')),
  };
}

// Reads the first picture of a TIFF, whichever program wrote it.
import { type Bytes, hasSignature } from '../../base/bytes.ts';
import type { SampleType } from '../../colour/encodings.ts';
import type { Size } from '../../model/levels.ts';
import type { DecodedFile, FileHeader } from '../common/format.ts';
import { turnFor } from '../common/orientation.ts';
import { SAMPLE_ARRAYS } from '../common/raster.ts';
import {
  checkPixelCount,
  fromPalette,
  reverseBits,
  type StoredPixels,
  swapByteOrder,
  toRaster,
  unpackBits,
} from '../common/stored-pixels.ts';
import { DECOMPRESSORS, OTHER_COMPRESSIONS, UNCOMPRESSED } from './decompress.ts';
import { DNG_CAMERA, PHOTOMETRIC } from './directory.ts';
import { FLOATING_POINT, HORIZONTAL, undoPredictor } from './predictor.ts';
import { Directory, slice, unreadable } from './read-directory.ts';

const SAMPLE_FORMATS: Record<number, string | undefined> = { 1: 'uint', 3: 'float' };
/** By the value of the ResolutionUnit tag. */
const UNITS_PER_INCH: Record<number, number | undefined> = { 2: 1, 3: 2.54 };
/** A bit of the NewSubfileType tag. */
const REDUCED = 1;
const PLANAR = 2;
const LOW_BIT_FIRST = 2;
/** Values of the ExtraSamples tag. */
const ALPHAS = [1, 2];
const MAX_CHANNELS = 8;
const MAX_SAMPLE_BYTES = 1.2e9;
/** Strips or tiles that are inflated at once, which Node does on other threads. */
const AT_ONCE = { blocks: 16, bytes: 1 << 24 };

interface Layout extends Size {
  bits: number;
  sampleType: SampleType;
  sampleBytes: number;
  channels: number;
  /** One, or one for each channel. */
  planes: number;
  /** A strip or a tile. */
  block: Size;
}

const unsupported = (cause: string): Error => unreadable(cause, 'input');

/** A DNG's first directory describes the file, but its picture is only a preview. */
function directoryOfSamples(file: Bytes, first: Directory): Directory {
  if (!first.bytes('dngVersion')) return first;
  const [camera, [place]] = [first.bytes('uniqueCameraModel'), first.numbers('subDirectories')];
  if (!camera || !hasSignature(camera, 0, DNG_CAMERA) || !place)
    throw unsupported("it is another program's DNG");
  return new Directory(file, place);
}

export function readTiffHeader(file: Bytes): FileHeader {
  const directory = new Directory(file);
  const samples = directoryOfSamples(file, directory);
  const [width, height] = [samples.number('width', 0), samples.number('height', 0)];
  if (!(width >= 1 && height >= 1 && Number.isInteger(width + height))) throw unreadable('it has no size');
  const perInch =
    directory.number('xResolution', 0) * (UNITS_PER_INCH[directory.number('resolutionUnit', 2)] ?? 0);
  return {
    width,
    height,
    icc: directory.bytes('icc'),
    xmp: directory.bytes('xmp'),
    turn: turnFor(directory.number('orientation', 1)),
    pixelsPerInch: Number.isFinite(perInch) && perInch > 0 ? perInch : null,
    isYcc: samples.number('photometric', PHOTOMETRIC.rgb) === PHOTOMETRIC.ycbcr,
    hasPalette: samples.number('photometric', PHOTOMETRIC.rgb) === PHOTOMETRIC.palette,
    hasMorePages: !((directory.next()?.number('newSubfileType', 0) ?? REDUCED) & REDUCED),
  };
}

function layoutOf(directory: Directory, { width, height }: Size): Layout {
  const [bits = 1, ...otherBits] = directory.numbers('bitsPerSample');
  const channels = directory.number('samplesPerPixel', 1);
  const storedBits = channels === 1 && [1, 2, 4].includes(bits) ? 8 : bits;
  const sampleType = `${SAMPLE_FORMATS[directory.number('sampleFormat', 1)]}${storedBits}` as SampleType;
  if (!(sampleType in SAMPLE_ARRAYS) || otherBits.some((each) => each !== bits))
    throw unsupported('its samples are of an unknown kind');
  const sampleBytes = storedBits / 8;
  const block = {
    width: directory.number('tileWidth', width),
    height: directory.number('tileHeight', Math.min(height, directory.number('rowsPerStrip', height))),
  };
  if (![channels, block.width, block.height].every((value) => Number.isInteger(value) && value > 0))
    throw unreadable('its strips have no size');
  // Tiles may reach past the picture's edges, and are decoded whole.
  const covered = (side: keyof Size, length: number): number => Math.ceil(length / block[side]) * block[side];
  const bytes = covered('width', width) * covered('height', height) * channels * sampleBytes;
  if (channels > MAX_CHANNELS || bytes > MAX_SAMPLE_BYTES) throw unsupported('it has too many samples');
  const planes = directory.number('planarConfiguration', 1) === PLANAR ? channels : 1;
  return { width, height, bits, sampleType, sampleBytes, channels, planes, block };
}

/** What to do to one strip or tile, to have so many rows of it as little-endian samples. */
function blockReader(directory: Directory, layout: Layout): (packed: Bytes, rows: number) => Promise<Bytes> {
  const { bits, sampleBytes, block } = layout;
  const compression = directory.number('compression', UNCOMPRESSED);
  const decompress = DECOMPRESSORS[compression];
  if (!decompress) {
    const name = OTHER_COMPRESSIONS[compression] ?? `method ${compression}`;
    throw unsupported(`it is compressed with ${name}. Save it with no compression, LZW or deflate`);
  }
  const predictor = compression === UNCOMPRESSED ? 1 : directory.number('predictor', 1);
  const isPredicted = predictor === HORIZONTAL || predictor === FLOATING_POINT;
  if (predictor !== 1 && (!isPredicted || bits < 8)) throw unsupported('its predictor is unknown');
  const isReversed = directory.number('fillOrder', 1) === LOW_BIT_FIRST;
  const channels = layout.channels / layout.planes;
  const rowBytes = Math.ceil((block.width * channels * bits) / 8);
  return async (packed, rows) => {
    const whole = await decompress(isReversed ? packed.map(reverseBits) : packed, rowBytes * block.height);
    if (!whole) throw unreadable('a strip is corrupt');
    if (whole.length < rowBytes * rows) throw unreadable('its strips do not fill the picture');
    const data = whole.subarray(0, rowBytes * rows);
    if (bits < 8) return unpackBits(data, bits, block.width);
    if (!directory.isLittleEndian && predictor !== FLOATING_POINT) swapByteOrder(data, sampleBytes);
    return isPredicted ? undoPredictor(data, predictor, { width: block.width, channels, sampleBytes }) : data;
  };
}

/** The strips as they lie, if they are the very samples end to end. */
function inPlace(directory: Directory, layout: Layout, strips: Bytes[]): Bytes | null {
  const { width, height, channels, sampleBytes, bits, planes, block } = layout;
  const [rowBytes, { buffer, byteOffset }] = [width * channels * sampleBytes, strips[0]];
  const isPlain =
    directory.number('compression', UNCOMPRESSED) === UNCOMPRESSED &&
    directory.isLittleEndian &&
    directory.number('fillOrder', 1) !== LOW_BIT_FIRST &&
    bits >= 8 &&
    planes === 1 &&
    block.width === width &&
    byteOffset % sampleBytes === 0 &&
    strips.every(
      (strip, i) =>
        strip.byteOffset === byteOffset + i * block.height * rowBytes &&
        strip.length === Math.min(block.height, height - i * block.height) * rowBytes,
    );
  return isPlain ? new Uint8Array(buffer, byteOffset, height * rowBytes) : null;
}

/** Interleaved and little-endian. */
async function readSamples(file: Bytes, directory: Directory, layout: Layout): Promise<Bytes> {
  const { width, height, channels, sampleBytes, planes, block } = layout;
  const read = blockReader(directory, layout);
  const [across, down] = [Math.ceil(width / block.width), Math.ceil(height / block.height)];
  const kind = directory.bytes('tileOffsets') ? 'tile' : 'strip';
  const [offsets, lengths] = [directory.numbers(`${kind}Offsets`), directory.numbers(`${kind}ByteCounts`)];
  if (offsets.length < across * down * planes) throw unreadable('its strips do not fill the picture');
  const blocks = offsets.slice(0, across * down * planes).map((offset, i) => slice(file, offset, lengths[i]));
  const plain = inPlace(directory, layout, blocks);
  if (plain) return plain;

  const pixelBytes = channels * sampleBytes;
  const blockPixelBytes = pixelBytes / planes;
  const samples = new Uint8Array(width * height * pixelBytes);
  const place = async (index: number): Promise<void> => {
    const plane = Math.floor(index / (across * down));
    const [left, top] = [(index % across) * block.width, (Math.floor(index / across) % down) * block.height];
    const rows = Math.min(block.height, height - top);
    const data = await read(blocks[index], rows);
    for (let y = 0; y < rows; y++) {
      const from = y * block.width * blockPixelBytes;
      const row = data.subarray(from, from + Math.min(block.width, width - left) * blockPixelBytes);
      let to = ((top + y) * width + left) * pixelBytes + plane * sampleBytes;
      if (planes === 1) samples.set(row, to);
      else
        for (let at = 0; at < row.length; at += sampleBytes, to += pixelBytes)
          for (let i = 0; i < sampleBytes; i++) samples[to + i] = row[at + i];
    }
  };
  const atOnce = block.width * block.height * pixelBytes > AT_ONCE.bytes ? 1 : AT_ONCE.blocks;
  for (let first = 0; first < blocks.length; first += atOnce)
    await Promise.all(blocks.slice(first, first + atOnce).map((_, i) => place(first + i)));
  return samples;
}

/** Many programs widen an 8-bit palette to TIFF's 16 bits. */
function paletteOf(directory: Directory, bits: number): Uint8Array<ArrayBuffer> | Uint16Array<ArrayBuffer> {
  const map = directory.numbers('colourMap');
  if (map.length !== 3 << bits) throw unreadable('its palette is missing');
  const colours = map.map((_, i) => map[((i % 3) << bits) + Math.floor(i / 3)]);
  return colours.every((value) => value % 257 === 0 || value % 256 === 0)
    ? Uint8Array.from(colours, (value) => value >> 8)
    : Uint16Array.from(colours);
}

function checkColourModel(directory: Directory, photometric: number, { channels, sampleType }: Layout): void {
  const isInteger = sampleType.startsWith('uint');
  const isReadable = {
    [PHOTOMETRIC.whiteIsZero]: isInteger && channels === 1,
    [PHOTOMETRIC.blackIsZero]: true,
    [PHOTOMETRIC.rgb]: channels >= 3,
    [PHOTOMETRIC.linearRaw]: channels === 3,
    [PHOTOMETRIC.palette]: isInteger && channels === 1,
    [PHOTOMETRIC.ycbcr]: channels === 3 && directory.numbers('ycbcrSubsampling').join() === '1,1',
  }[photometric];
  if (!isReadable)
    throw unsupported(
      photometric === PHOTOMETRIC.cmyk ? 'it is CMYK, not RGB' : 'it is neither RGB nor grey',
    );
}

export async function readTiff(file: Bytes): Promise<DecodedFile> {
  const directory = directoryOfSamples(file, new Directory(file));
  const header = readTiffHeader(file);
  checkPixelCount(header);
  const layout = layoutOf(directory, header);
  const photometric = directory.number('photometric', PHOTOMETRIC.rgb);
  checkColourModel(directory, photometric, layout);
  const { buffer, byteOffset, length } = await readSamples(file, directory, layout);
  const stored: StoredPixels = {
    ...layout,
    samples: new SAMPLE_ARRAYS[layout.sampleType](buffer, byteOffset, length / layout.sampleBytes),
    isGrey: photometric <= PHOTOMETRIC.blackIsZero,
    hasAlpha: ALPHAS.includes(directory.number('extraSamples', 0)),
  };
  const top = 2 ** layout.bits - 1;
  if (photometric === PHOTOMETRIC.whiteIsZero) stored.samples = stored.samples.map((grey) => top - grey);
  if (stored.isGrey && layout.bits < 8) stored.samples = stored.samples.map((grey) => (grey * 255) / top);
  if (photometric === PHOTOMETRIC.palette) {
    const samples = fromPalette(stored.samples, paletteOf(directory, layout.bits), 3);
    Object.assign(stored, { samples, channels: 3, sampleType: `uint${8 * samples.BYTES_PER_ELEMENT}` });
  }
  return { ...header, ...toRaster(stored) };
}

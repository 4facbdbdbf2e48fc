// Reads a copy that other software made. Without a profile that says otherwise, it is taken as sRGB.
import type { Bytes } from '../../../shared/base/bytes.ts';
import type { Format } from '../../../shared/formats/common/format.ts';
import { turnRaster } from '../../../shared/formats/common/orientation.ts';
import type { Raster } from '../../../shared/formats/common/raster.ts';
import { checkPixelCount, toRaster } from '../../../shared/formats/common/stored-pixels.ts';
import { identifyProfile } from '../../../shared/icc/identify.ts';
import { isGreyProfile } from '../../../shared/icc/read-profile.ts';
import { NO_ADJUSTMENTS } from '../../../shared/model/adjustments.ts';
import { explain, PacvaultError } from '../../../shared/model/errors.ts';
import { DEFAULT_OUTPUT } from '../../../shared/model/recipe.ts';
import { type IndexedImage, indexRaster } from '../../../shared/viewing/indexed-image.ts';

const MAX_BYTES = 500e6;

/** 16-bit samples are scaled to 0 to 255, and keep their fractions. */
async function readHere(format: Format, bytes: Bytes): Promise<Raster> {
  const { raster: stored, turn, isYcc } = await format.decode(bytes);
  if (isYcc || stored.sampleType.startsWith('float'))
    throw new Error('it is not RGB or grey of 8 or 16 bits');
  const raster = turnRaster(stored, turn);
  if (raster.sampleType === 'uint8') return raster;
  return {
    ...raster,
    sampleType: 'float32',
    samples: new Float32Array(raster.samples).map((code) => code / 257),
  };
}

/** The browser applies the file's profile and its Exif orientation. */
async function readInBrowser(file: File): Promise<Raster> {
  const bitmap = await createImageBitmap(file);
  const { width, height } = bitmap;
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('there is not enough memory');
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  const samples = new Uint8Array(context.getImageData(0, 0, width, height).data.buffer);
  const layout = { channels: 4, isGrey: false, hasAlpha: false };
  return toRaster({ width, height, sampleType: 'uint8', samples, ...layout }).raster;
}

/** As `derive` reads it, and into ROMM, so that colours beyond sRGB are kept. */
async function readByProfile(bytes: Bytes): Promise<IndexedImage> {
  const [{ openPictureFile }, { colourSpaceOf }, { convertRaster }] = await Promise.all([
    import('../../../shared/recovery/picture-file.ts'),
    import('../../../shared/recovery/colour-space.ts'),
    import('../../../shared/recovery/convert-raster.ts'),
  ]);
  const file = await openPictureFile(bytes);
  const { raster, turn } = await file.format.decode(bytes);
  const spec = { ...DEFAULT_OUTPUT, encoding: 'romm16' } as const;
  const space = await colourSpaceOf(file, raster, spec);
  const pixels = convertRaster(turnRaster(raster, turn), space, spec, { ...spec, look: NO_ADJUSTMENTS });
  return indexRaster(pixels.raster, spec.encoding);
}

const isOtherThanSrgb = (icc: Bytes): boolean =>
  !isGreyProfile(icc) && identifyProfile(icc).family !== 'srgb';

export async function readDerivative(file: File): Promise<IndexedImage> {
  try {
    if (file.size > MAX_BYTES) throw new Error('it is larger than 500 MB');
    const { formatOf, FORMATS } = await import('../../../shared/formats/formats.ts');
    const bytes = new Uint8Array(await file.arrayBuffer());
    const format = formatOf(bytes);
    if (!format) throw new Error('it is of another kind');
    const header = await format.readHeader(bytes);
    checkPixelCount(header);
    if (header.icc && isOtherThanSrgb(header.icc)) return await readByProfile(bytes);
    const isForBrowser = format === FORMATS.png || format === FORMATS.jpeg;
    return indexRaster(await (isForBrowser ? readInBrowser(file) : readHere(format, bytes)), 'srgb');
  } catch (error) {
    const cause = explain(error).replace(/\.$/, '').replace(/^It/, 'it');
    throw new PacvaultError(
      'input',
      `${file.name} cannot be read (${cause}). Choose an RGB JPEG, PNG or TIFF file.`,
    );
  }
}

// From a master back to the PhotoYCC values, checked against the proof in the file.
import { count } from '../base/words.ts';
import { type Encoding, ENCODINGS } from '../colour/encodings.ts';
import { type Conversion, Converter } from '../colour/rendering/converter.ts';
import type { Raster } from '../formats/common/raster.ts';
import { NAMESPACES } from '../formats/common/xmp.ts';
import { NO_ADJUSTMENTS } from '../model/adjustments.ts';
import { PacvaultError } from '../model/errors.ts';
import { type Level, levelLabel, levelSize } from '../model/levels.ts';
import { DEFAULT_OUTPUT } from '../model/recipe.ts';
import { photoYccChecksum } from '../pipeline/convert-master.ts';
import { convertPixels } from '../pipeline/convert-pixels.ts';
import { applyExceptions, decodeExceptions } from '../pipeline/exceptions.ts';
import type { YccImage } from '../pipeline/ycc-image.ts';
import type { PictureFile } from './picture-file.ts';
import { RESULT_AT, SampleCache } from './sample-cache.ts';

export interface Recovered {
  /** As the file holds it, whatever its Orientation. */
  image: YccImage;
  level: Level;
  /** Null unless it is an exact master. */
  exceptions: number | null;
}

const fails = (cause: string): PacvaultError => new PacvaultError('damaged', `It fails its proof: ${cause}.`);

function conversionOf({ encoding, transform }: PictureFile): Conversion {
  if (!encoding || ENCODINGS[encoding].state !== 'scene')
    throw fails('its XMP names no known scene encoding');
  if (!transform && encoding !== 'photoycc') throw fails('its XMP names no known transform');
  return {
    ...DEFAULT_OUTPUT,
    encoding,
    transform: transform ?? DEFAULT_OUTPUT.transform,
    look: NO_ADJUSTMENTS,
  };
}

/** The checksum alone would not notice the same pixels in rows of another length. */
function checkShape({ level }: PictureFile, raster: Raster, { label, sampleType }: Encoding): Level {
  if (raster.sampleType !== sampleType)
    throw fails(`its samples are ${raster.sampleType}, and no longer ${label}'s ${sampleType}`);
  if (!level) throw fails('its XMP names no known level');
  const sides = [raster.width, raster.height].sort((a, b) => b - a);
  const { width, height } = levelSize(level);
  if (sides[0] !== width || sides[1] !== height)
    throw fails(`it is ${raster.width} × ${raster.height}, which is not the size of ${levelLabel(level)}`);
  return level;
}

function toTriples(raster: Raster, conversion: Conversion): Uint32Array<ArrayBuffer> {
  const converter = new Converter(conversion);
  const cache = new SampleCache(raster, (colour) => converter.recover(colour[0], colour[1], colour[2]));
  const triples = new Uint32Array(raster.width * raster.height);
  for (let pixel = 0; pixel < triples.length; pixel++)
    triples[pixel] = cache.slots[cache.find(pixel) + RESULT_AT];
  return triples;
}

/** How far another machine's rounding could move this sample: one code, or a float's last place. */
function toleranceAt({ sampleType, bits }: Encoding, sample: number): number {
  if (sampleType === 'float64') return 1e-12;
  if (sampleType === 'float32') return 1e-12 + Math.abs(sample) * 2 ** -23;
  return bits === 12 ? Math.ceil(65535 / 4095) : 1;
}

/** Encodes the recovered values again, which finds small changes and those to an exception's pixel. */
function describeChanges(found: Raster, image: YccImage, conversion: Conversion): string | null {
  const pixels = convertPixels(image, conversion);
  const [expected, { samples, width }] = [pixels.raster.samples, found];
  const encoding = ENCODINGS[conversion.encoding];
  let [changed, first, last] = [0, -1, -1];
  for (let i = 0; i < samples.length; i++) {
    if (
      samples[i] === expected[i] ||
      Math.abs(samples[i] - expected[i]) <= toleranceAt(encoding, expected[i])
    )
      continue;
    const pixel = Math.floor(i / 3);
    if (pixel !== last && changed++ === 0) first = pixel;
    last = pixel;
  }
  if (changed === 0) return null;
  const place = `${first % width}, ${Math.floor(first / width)}`;
  return changed === 1
    ? `the pixel at ${place} has changed`
    : `${count(changed, 'pixel')} have changed, the first at ${place}`;
}

/** For a file that has a proof. Throws unless it holds. */
export async function recover(file: PictureFile, raster: Raster): Promise<Recovered> {
  const conversion = conversionOf(file);
  const level = checkShape(file, raster, ENCODINGS[conversion.encoding]);
  const { width, height } = raster;
  const records = await decodeExceptions(
    file.xmp.get(`${NAMESPACES.pacvault}Exceptions`) ?? [],
    width * height,
  );
  const image = { width, height, triples: toTriples(raster, conversion) };
  const exceptions = applyExceptions(records, image.triples);
  const checksum = await photoYccChecksum(image, conversion.transform);
  if (checksum !== file.own('PhotoYCCSHA256').trim().toLowerCase())
    throw fails(
      'the PhotoYCC values that it gives do not match its checksum, so its pixels or its exceptions have changed',
    );
  const changes = describeChanges(raster, image, conversion);
  if (changes) throw fails(changes);
  return { image, level, exceptions: conversion.encoding === 'rimm16-exact' ? exceptions : null };
}

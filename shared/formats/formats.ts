import type { Format } from './format.ts';
import { JP2 } from './jp2/jp2.ts';
import { JPEG } from './jpeg.ts';
import { PNG } from './png.ts';
import { TIFF } from './tiff.ts';

export const FORMATS = {
  tiff: TIFF,
  png: PNG,
  jpeg: JPEG,
  jp2: JP2,
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;
export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];

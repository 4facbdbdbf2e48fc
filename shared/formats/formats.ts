import type { Format } from './format.ts';
import { JPEG } from './jpeg.ts';
import { PNG } from './png.ts';
import { TIFF } from './tiff.ts';

export const FORMATS = {
  tiff: TIFF,
  png: PNG,
  jpeg: JPEG,
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;
export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];

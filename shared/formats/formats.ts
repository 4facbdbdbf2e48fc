import type { Format } from './format.ts';
import { TIFF } from './tiff.ts';

export const FORMATS = {
  tiff: TIFF,
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;
export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];

// The encodings in a curator's words, the usual ones first. An output's "More choices" gives the standards' names.
import type { EncodingChoice } from '../../shared/model/recipe.ts';

const GROUPS = ['Masters, to keep', 'Copies, with your adjustments', 'For specialists'] as const;
const [MASTERS, COPIES, SPECIALISTS] = GROUPS;

export const ENCODING_LABELS: Record<EncodingChoice, [group: (typeof GROUPS)[number], label: string]> = {
  'rimm16-exact': [MASTERS, 'Exact master (recommended)'],
  lossless: [MASTERS, 'Lossless master, of varying kind'],
  rimm16: [MASTERS, 'Plain master'],
  erimm16: [MASTERS, 'Extended-range master'],
  'fp-rimm32': [MASTERS, 'Floating-point master'],
  srgb: [COPIES, 'For screens and the web'],
  romm16: [COPIES, 'For editing and print'],
  'adobe-rgb16': [COPIES, 'For print, in Adobe RGB'],
  ecirgb16: [COPIES, 'For print, in eciRGB'],
  'linear-rimm16': [SPECIALISTS, 'For Lightroom and darktable'],
  photoycc: [SPECIALISTS, 'The disc’s own values'],
  rimm8: [SPECIALISTS, 'Plain master, 8-bit'],
  rimm12: [SPECIALISTS, 'Plain master, 12-bit'],
  erimm12: [SPECIALISTS, 'Extended-range master, 12-bit'],
  'fp-rimm16': [SPECIALISTS, 'Floating-point master, 16-bit'],
  'fp-rimm64': [SPECIALISTS, 'Floating-point master, 64-bit'],
  romm8: [SPECIALISTS, 'For editing, 8-bit'],
  romm12: [SPECIALISTS, 'For editing, 12-bit'],
};

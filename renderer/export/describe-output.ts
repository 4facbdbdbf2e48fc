// An output in a curator's words.
import { figure } from '../../shared/base/words.ts';
import { FORMATS } from '../../shared/formats/formats.ts';
import { levelSize } from '../../shared/model/levels.ts';
import type { OutputSpec } from '../../shared/model/recipe.ts';
import { isRendered } from '../../shared/pipeline/recipes/output-spec.ts';

function purpose({ encoding, format }: OutputSpec): string {
  if (encoding === 'rimm16-exact' || encoding === 'lossless') return 'to keep, with every value of the scan';
  if (encoding === 'photoycc') return 'of the disc’s own values, for specialists';
  if (format === 'dng') return 'for Lightroom and darktable, with the highlights';
  if (!isRendered(encoding)) return 'of the scene, which may lose some values';
  return encoding === 'srgb' || format === 'jpeg'
    ? 'for screens and the web, with your adjustments'
    : 'for editing and print, with your adjustments';
}

export function describeOutput(spec: OutputSpec): string {
  const longest = Math.min(
    spec.longestSide ?? Infinity,
    spec.level === 'max' ? Infinity : levelSize(spec.level).width,
  );
  const size = longest === Infinity ? 'full size' : `up to ${figure(longest)} pixels long`;
  const parts = [
    `${FORMATS[spec.format].label} ${purpose(spec)}`,
    size,
    spec.crop === 'border' && 'border cropped off',
    spec.chroma === 'guided' && 'guided colour',
    spec.sharpen && 'sharpened',
  ];
  return parts.filter(Boolean).join(', ');
}

import type { BorderReport } from '../../main/api/routes/borders.ts';
import { count } from '../../shared/base/words.ts';

export function summarise({ cropped, none, ownCrop, notReached }: BorderReport): string {
  return [
    cropped > 0 && `Cropped the border off ${count(cropped, 'picture')}.`,
    none > 0 && `Found no border in ${count(none, 'picture')}.`,
    ownCrop > 0 && `Kept the crop of ${count(ownCrop, 'picture')} that had one already.`,
    notReached > 0 && `Cancelled before looking at ${count(notReached, 'picture')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

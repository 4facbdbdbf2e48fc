// Prints how well generated mounts on the sample photographs are found: the figures of docs/finishing.md.
import { findBorder } from '../../../../shared/pipeline/finishing/border.ts';
import { HEIGHT, lumaOfPhoto, mounted, PHOTOS, sideErrors, variedMount, WIDTH } from './mounts.ts';

const MOUNTS_EACH = 20;
const errors = [];
let bareCut = 0;
for (const [i, path] of PHOTOS.entries()) {
  const luma = lumaOfPhoto(path);
  if (typeof findBorder({ width: WIDTH, height: HEIGHT, luma }) !== 'string') bareCut++;
  for (let k = 0; k < MOUNTS_EACH; k++) {
    const mount = variedMount(1000 + MOUNTS_EACH * i + k);
    const border = findBorder(mounted(luma, mount));
    const worst = border.sides?.length === 4 ? Math.max(...sideErrors(mount, border)) : Infinity;
    if (worst >= 3) console.log(path, JSON.stringify(mount), border.sides?.length ?? border, worst);
    errors.push(worst);
  }
}
errors.sort((a, b) => a - b);
console.log(
  `${errors.filter((error) => error < 3).length} of ${errors.length} within three pixels on all four sides;`,
  `median ${errors[errors.length >> 1].toFixed(1)}, worst ${errors.at(-1).toFixed(1)}. Bare photographs cut: ${bareCut}.`,
);

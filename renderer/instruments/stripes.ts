import type { Stripes } from '../../shared/viewing/overlays.ts';

/** An overlay's pattern as a CSS background. */
export function stripes({ colour, across: [x, y] }: Stripes): string {
  const [bright, dim] = [colour, colour.map((code) => code >> 1)].map((codes) => `rgb(${codes.join()})`);
  return `repeating-linear-gradient(${Math.atan2(x, -y)}rad, ${bright} 0 3px, ${dim} 0 6px)`;
}

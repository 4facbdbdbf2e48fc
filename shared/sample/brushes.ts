// Tools for drawing in scene light: linear Rec. 709, where 1 is diffuse white and a negative lies beyond sRGB.
import type { Rgb } from '../colour/matrix.ts';

/** Sets `light` for one point. The short side runs from 0 to 1, and the long side from 0 to 1.5. */
export type Drawing = (x: number, y: number, light: Rgb) => void;

/** From 0 at `from` to 1 at `to`, eased. */
export function ramp(from: number, to: number, value: number): number {
  const t = Math.max(0, Math.min(1, (value - from) / (to - from)));
  return t * t * (3 - 2 * t);
}

/** How much of a pixel lies where `distance` is negative. */
export const inside = (distance: number): number => ramp(0.0008, -0.0008, distance);
export const distance = (dx: number, dy: number): number => Math.sqrt(dx * dx + dy * dy);

/** Lays `colour`, made brighter by `gain`, over the light. */
export function blend(light: Rgb, colour: Rgb, opacity: number, gain = 1): void {
  if (opacity <= 0) return;
  light[0] += (colour[0] * gain - light[0]) * opacity;
  light[1] += (colour[1] * gain - light[1]) * opacity;
  light[2] += (colour[2] * gain - light[2]) * opacity;
}

export function fill(light: Rgb, colour: Rgb): void {
  light[0] = colour[0];
  light[1] = colour[1];
  light[2] = colour[2];
}

/** A repeatable value from 0 to 1 for a pair of integers. */
export function scatter(i: number, j: number): number {
  const mixed = Math.imul(i, 374761393) + Math.imul(j, 668265263);
  const hash = Math.imul(mixed ^ (mixed >>> 13), 1274126177);
  return ((hash ^ (hash >>> 16)) >>> 0) / 2 ** 32;
}

const TEXTURE_SIZE = 512;

function weaveTexture(): Float32Array {
  const texture = new Float32Array(TEXTURE_SIZE ** 2);
  for (let cells = 4, weight = 0.5; cells <= 256; cells *= 2, weight /= 2) {
    const corner = (i: number, j: number): number => scatter((i % cells) + cells, j % cells);
    for (let at = 0; at < texture.length; at++) {
      const x = ((at % TEXTURE_SIZE) * cells) / TEXTURE_SIZE;
      const y = (Math.floor(at / TEXTURE_SIZE) * cells) / TEXTURE_SIZE;
      const [i, j] = [Math.floor(x), Math.floor(y)];
      const [u, v] = [ramp(0, 1, x - i), ramp(0, 1, y - j)];
      texture[at] +=
        weight *
        ((corner(i, j) * (1 - u) + corner(i + 1, j) * u) * (1 - v) +
          (corner(i, j + 1) * (1 - u) + corner(i + 1, j + 1) * u) * v);
    }
  }
  return texture;
}

/** Woven on first use, since that takes a tenth of a second. */
let woven: Float32Array | undefined;
const texel = (i: number, j: number): number =>
  (woven ??= weaveTexture())[(j & (TEXTURE_SIZE - 1)) * TEXTURE_SIZE + (i & (TEXTURE_SIZE - 1))];

/** Cloudy noise about 0.5, repeating every unit. */
export function cloud(x: number, y: number): number {
  const i = Math.floor(x * TEXTURE_SIZE);
  const j = Math.floor(y * TEXTURE_SIZE);
  const u = x * TEXTURE_SIZE - i;
  const v = y * TEXTURE_SIZE - j;
  return (
    (texel(i, j) * (1 - u) + texel(i + 1, j) * u) * (1 - v) +
    (texel(i, j + 1) * (1 - u) + texel(i + 1, j + 1) * u) * v
  );
}

import type { Rgb } from '../colour/matrix.ts';
import { SRGB } from '../colour/srgb.ts';
import { blend, distance, type Drawing, fill, inside, ramp } from './brushes.ts';

const WHITE: Rgb = [1, 1, 1];
const CHARCOAL: Rgb = [0.025, 0.025, 0.025];

// prettier-ignore
const PATCHES: Rgb[] = [
  0x735244, 0xc29682, 0x627a9d, 0x576c43, 0x8580b1, 0x67bdaa,
  0xd67e2c, 0x505ba6, 0xc15a63, 0x5e3c6c, 0x9dbc40, 0xe0a32e,
  0x383d96, 0x469449, 0xaf363c, 0xe7c71f, 0xbb5695, 0x0885a1,
].map((hex) => [16, 8, 0].map((shift) => SRGB.decode(((hex >> shift) & 255) / 255)) as Rgb);
/** The first two lie above diffuse white. */
const GREYS = [1.9, 1.35, 0.9, 0.45, 0.18, 0.05];

export const colourChart: Drawing = (x, y, light) => {
  const u = (x - 0.06) / 0.23;
  const v = (y - 0.04) / 0.23;
  fill(light, CHARCOAL);
  if (u < 0 || u >= 6 || v < 0 || v >= 4) return;
  const cover = inside(0.23 * (Math.max(Math.abs((u % 1) - 0.5), Math.abs((v % 1) - 0.5)) - 0.44));
  if (v < 3) blend(light, PATCHES[Math.floor(v) * 6 + Math.floor(u)], cover);
  else blend(light, WHITE, cover, GREYS[Math.floor(u)]);
};

/** Each has a negative channel: real colours that sRGB cannot show. */
const GLAZES: Rgb[] = [
  [-0.07, 0.4, 0.45],
  [-0.05, 0.45, 0.08],
  [0.85, 0.45, -0.03],
  [0.7, -0.015, 0.16],
];

export const glazedSpheres: Drawing = (x, y, light) => {
  const RADIUS = 0.16;
  const index = Math.max(0, Math.min(3, Math.floor((x - 0.05) / 0.35)));
  const u = (x - 0.225 - 0.35 * index) / RADIUS;
  const v = (y - 0.52) / RADIUS;
  const away = distance(u, v);
  fill(light, CHARCOAL);
  blend(
    light,
    WHITE,
    0.16 * ramp(1.1, 0, distance(x - 0.75, (y - 0.72) * 1.8)) * ramp(0.2, 1.1, distance(u, (v - 1) * 4)),
  );
  if (away > 1.01) return;
  const facing = Math.max(0, -0.4 * u - 0.55 * v + 0.73 * Math.sqrt(Math.max(0, 1 - away * away)));
  blend(light, GLAZES[index], inside((away - 1) * RADIUS), 0.12 + 0.95 * facing);
  blend(light, WHITE, ramp(0.2, 0.04, distance(u + 0.3, v + 0.4)), 1.9);
};

/** Spokes that grow finer towards the centre, to compare levels by. */
export const starTarget: Drawing = (x, y, light) => {
  const away = distance(x - 0.75, y - 0.5);
  fill(light, CHARCOAL);
  if (away > 0.44) return blend(light, WHITE, 0.16);
  blend(
    light,
    WHITE,
    ramp(-1, 1, Math.sin(72 * Math.atan2(y - 0.5, x - 0.75)) * away * 30) * ramp(0.008, 0.016, away),
    0.8,
  );
};

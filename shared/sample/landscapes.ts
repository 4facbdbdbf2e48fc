import type { Rgb } from '../colour/matrix.ts';
import { blend, cloud, distance, type Drawing, fill, inside, ramp, scatter } from './brushes.ts';

export interface Palette {
  zenith: Rgb;
  horizon: Rgb;
  cloud: Rgb;
  land: Rgb;
}

export const NOON: Palette = {
  zenith: [0.05, 0.15, 0.5],
  horizon: [0.42, 0.56, 0.75],
  cloud: [1.85, 1.8, 1.72],
  land: [0.04, 0.1, 0.025],
};
export const DAWN: Palette = {
  zenith: [0.13, 0.17, 0.36],
  horizon: [0.95, 0.55, 0.36],
  cloud: [1.3, 0.8, 0.62],
  land: [0.025, 0.03, 0.06],
};
export const DUSK: Palette = {
  zenith: [0.05, 0.05, 0.16],
  horizon: [1.0, 0.33, 0.09],
  cloud: [0.75, 0.24, 0.16],
  land: [0.015, 0.025, 0.06],
};
export const DESERT: Palette = {
  zenith: [0.05, 0.18, 0.42],
  horizon: [0.8, 0.62, 0.42],
  cloud: [1.2, 1.1, 0.95],
  land: [0.36, 0.11, 0.025],
};
export const MONOCHROME: Palette = {
  zenith: [0.05, 0.05, 0.05],
  horizon: [0.5, 0.5, 0.5],
  cloud: [1.6, 1.6, 1.6],
  land: [0.015, 0.015, 0.015],
};
export const NIGHT: Palette = {
  zenith: [0.006, 0.01, 0.035],
  horizon: [0.02, 0.055, 0.09],
  cloud: [0, 0, 0],
  land: [0.004, 0.006, 0.012],
};

const SUN: Rgb = [3, 2.2, 1.3];
const WHITE: Rgb = [1, 1, 1];
const RED: Rgb = [0.5, 0.03, 0.025];
const GOLD: Rgb = [0.9, 0.55, 0.06];
const WICKER: Rgb = [0.05, 0.028, 0.015];
const AURORA: Rgb = [-0.06, 0.55, 0.2];

export function layers(...drawings: Drawing[]): Drawing {
  return drawings.reduce((under, over) => (x, y, light) => {
    under(x, y, light);
    over(x, y, light);
  });
}

export function sky(palette: Palette, horizon: number, cover: number): Drawing {
  return (x, y, light) => {
    fill(light, palette.zenith);
    blend(light, palette.horizon, Math.min(1, (y / horizon) ** 2));
    if (cover === 0 || y > horizon) return;
    const density = cloud(x * 0.45, y * 1.1 + 0.1);
    const lit = ramp(-0.06, 0.05, density - cloud(x * 0.45 - 0.008, y * 1.1 + 0.08));
    blend(
      light,
      palette.cloud,
      ramp(0.7 - cover, 0.88 - cover, density) * ramp(horizon, horizon * 0.6, y),
      0.42 + 0.58 * lit,
    );
  };
}

export function sun(atX: number, atY: number): Drawing {
  return (x, y, light) => {
    const away = distance(x - atX, y - atY);
    blend(light, SUN, Math.max(inside(away - 0.04), 0.5 / (1 + 260 * away * away)));
  };
}

/** Ridges that fade into the haze, the nearest last. */
export function hills(palette: Palette, top: number, height: number, seed: number): Drawing {
  const RIDGES = 5;
  return (x, y, light) => {
    for (let ridge = 0; ridge < RIDGES && y > top - height / 2; ridge++) {
      const near = (ridge + 1) / RIDGES;
      const crest =
        top + 0.075 * ridge + height * (cloud(x * (0.42 - 0.06 * ridge) + seed, ridge * 0.23 + seed) - 0.5);
      const cover = inside(crest - y);
      blend(light, palette.horizon, cover, 0.6);
      blend(light, palette.land, cover * (1 - (1 - near) ** 2 * (0.75 + 0.45 * ramp(0, 0.14, y - crest))));
    }
  };
}

export function sea(palette: Palette, horizon: number, sunX: number): Drawing {
  return (x, y, light) => {
    if (y < horizon) return;
    const depth = y - horizon + 0.04;
    const wave = cloud(((x - sunX) * 0.35) / depth ** 0.5, 0.9 / depth ** 0.5 + y * 5);
    fill(light, palette.land);
    blend(light, palette.horizon, (0.3 * wave * wave) / (0.4 + 4 * depth));
    blend(light, SUN, 0.6 * ramp(0.5, 0.75, wave) * ramp(0.05 + 0.5 * depth, 0, Math.abs(x - sunX)));
  };
}

export function balloon(atX: number, atY: number, radius: number): Drawing {
  return (x, y, light) => {
    const u = (x - atX) / radius;
    const v = (y - atY) / radius;
    if (Math.abs(u) > 1.1 || v < -1 || v > 1.8) return;
    const half = v < 0.6 ? Math.sqrt(1 - v * v) : 0.8 - 0.8 * (v - 0.6);
    if (v < 1.4) {
      const around = Math.asin(Math.max(-1, Math.min(1, u / (half + 1e-6))));
      const cover = inside((Math.abs(u) - half) * radius);
      const shade = 0.3 + 0.8 * ramp(1.4, -0.9, around + 0.5 * v);
      blend(light, RED, cover, shade);
      blend(light, GOLD, cover * ramp(-0.1, 0.1, Math.cos(around * 8)), shade);
    } else {
      blend(
        light,
        WICKER,
        inside((v > 1.6 ? Math.abs(u) - 0.12 : Math.abs(Math.abs(u) - 0.12) - 0.006) * radius),
      );
    }
  };
}

export function lighthouse(atX: number, top: number, foot: number): Drawing {
  return (x, y, light) => {
    const dx = x - atX;
    const down = (y - top) / (foot - top);
    const across = dx / (0.045 + 0.04 * down);
    if (down > 0 && down < 1.1) {
      blend(
        light,
        Math.floor(down * 5) % 2 ? RED : WHITE,
        inside((Math.abs(across) - 1) * 0.06),
        0.3 + 1.2 * ramp(1, -0.8, across),
      );
    }
    blend(light, GOLD, inside(Math.max(Math.abs(dx) - 0.028, Math.abs(y - top + 0.035) - 0.035)), 1.8);
    blend(light, WICKER, inside(Math.max(Math.abs(dx) - 0.06, Math.abs(y - top) - 0.007)));
    blend(light, WICKER, inside(Math.max(Math.abs(dx) - (y - top + 0.11), y - top + 0.065)));
    const rock = foot - 0.03 + 1.6 * dx * dx + 0.12 * (cloud(x, 0.3) - 0.5);
    blend(light, WICKER, inside(rock - y), 0.3 + 4 * cloud(x * 2, y * 3) ** 2);
  };
}

export const aurora: Drawing = (x, y, light) => {
  const star = scatter(Math.floor(x * 700), Math.floor(y * 700));
  if (star > 0.9985) blend(light, WHITE, (star - 0.9985) * 500);
  const above = 0.42 + 0.09 * Math.sin(x * 4.2) + 0.04 * Math.sin(x * 9 + 1) - y;
  blend(
    light,
    AURORA,
    Math.min(
      1,
      ramp(-0.04, 0.02, above) * ramp(0.42, 0, above) ** 2 * 1.7 * cloud(x * 1.6 + y * 0.25, 0.4 + y * 0.03),
    ),
  );
};

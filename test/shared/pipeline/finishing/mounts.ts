// The sample photographs as luma at Base, and slide mounts to lay over them.
import { globSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execFileSync } from 'node:child_process';
import { rec709Encode } from '../../../../shared/colour/rec709-curve.ts';
import { SRGB } from '../../../../shared/colour/srgb.ts';
import { writeImagePac } from '../../../../shared/photocd/writing/writer.ts';
import { gradientPlanes } from '../../../support/pictures.ts';
import { PORTRAIT } from '../../../support/samples.ts';

export const [WIDTH, HEIGHT] = [768, 512];
export const PHOTO_FOLDER = join(dirname(PORTRAIT), 'photos');
export const PHOTOS = globSync(join(PHOTO_FOLDER, '*.png')).sort();
const SIGNALS = Array.from({ length: 256 }, (_, code) => rec709Encode(SRGB.decode(code / 255)));

/** PhotoYCC's R′G′B′ of a photograph, lying on its side if need be. */
export function signalsOf(path) {
  const args = ['convert', path, '-rotate', '90<', '-depth', '8', 'rgb:-'];
  const codes = execFileSync('gm', args, { maxBuffer: 1e7 });
  return new Float32Array(codes.length).map((_, i) => SIGNALS[codes[i]]);
}

export function lumaOfPhoto(path) {
  const rgb = signalsOf(path);
  return new Float32Array(WIDTH * HEIGHT).map(
    (_, i) => 182 * (0.299 * rgb[3 * i] + 0.587 * rgb[3 * i + 1] + 0.114 * rgb[3 * i + 2]),
  );
}

export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (least = 0, most = 1) =>
    least + ((most - least) * ((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) >>> 8)) / 2 ** 24;
}

/** How far a place lies within the mount's window, which is turned clockwise by `tilt` degrees. */
export function depthInWindow({ widths: [top, right, bottom, left], tilt = 0, radius = 0, wobble = 0 }) {
  const [cos, sin] = [Math.cos((tilt * Math.PI) / 180), Math.sin((tilt * Math.PI) / 180)];
  return (x, y) => {
    const u = WIDTH / 2 + cos * (x - WIDTH / 2) + sin * (y - HEIGHT / 2);
    const v = HEIGHT / 2 - sin * (x - WIDTH / 2) + cos * (y - HEIGHT / 2);
    const across = radius - Math.min(u - left, WIDTH - right - u);
    const down = radius - Math.min(v - top, HEIGHT - bottom - v);
    const depth = radius - (across > 0 && down > 0 ? Math.hypot(across, down) : Math.max(across, down));
    return depth < 20 ? depth + wobble * Math.sin((u + v) / 23) : depth;
  };
}

/** How far each side that was found lies from the mount's straight edge, at its middle. */
export function sideErrors(mount, { sides }) {
  const straight = depthInWindow({ ...mount, wobble: 0 });
  return sides.map(({ inwards, offset }) => {
    const back = (inwards[0] * WIDTH + inwards[1] * HEIGHT) / 2 - offset;
    return Math.abs(straight(WIDTH / 2 - back * inwards[0], HEIGHT / 2 - back * inwards[1]));
  });
}

/** `soft` is the width of the edge. */
export function mounted(luma, mount) {
  const { soft = 1, level = 6, noise = 0 } = mount;
  const [random, depthAt] = [randomFrom(level), depthInWindow(mount)];
  const covered = new Float32Array(luma.length);
  for (let i = 0; i < luma.length; i++) {
    const open = Math.max(
      0,
      Math.min(1, 0.5 + depthAt((i % WIDTH) + 0.5, Math.floor(i / WIDTH) + 0.5) / soft),
    );
    const grain = 2 * noise * (random() + random() + random() - 1.5);
    covered[i] = Math.max(0, Math.round(level + open * (luma[i] - level) + grain));
  }
  return { width: WIDTH, height: HEIGHT, luma: covered };
}

export function variedMount(seed) {
  const random = randomFrom(seed);
  return {
    widths: [0, 0, 0, 0].map(() => random(5, 50)),
    tilt: seed % 3 === 0 ? 0 : random(-3, 3),
    radius: seed % 2 === 0 ? 0 : random(4, 24),
    wobble: random(0, 1),
    soft: random(1, 5),
    level: Math.round(random(1, 12)),
    noise: random(0, 3),
  };
}

/** A generated picture in a mount, as an Image Pac. */
export function mountedPac(mount, planes = gradientPlanes(), options = {}) {
  planes[0].samples.set(mounted(Float32Array.from(planes[0].samples), mount).luma);
  return writeImagePac(planes, options);
}

// Lines and places in a scan, for finding its border. Lengths are in pixels at Base.
import type { Size } from '../../model/levels.ts';

export interface LumaPlane extends Size {
  luma: Float32Array;
}

export type Vector = [x: number, y: number];

/** The picture is where `inwards` · (x, y) is at least `offset`. */
export interface Limit {
  inwards: Vector;
  offset: number;
}

/** The inside of a mount. */
export interface Border {
  size: Size;
  /** The straightening that would make its edges level. */
  tilt: number;
  /** A line for each side that has an edge, and the places where that edge bulges beyond it. */
  sides: (Limit & { bulges: Vector[] })[];
  corners: Limit[];
}

/** Top, right, bottom and left. Along each side the direction is clockwise. */
export const INWARDS: Vector[] = [
  [0, 1],
  [-1, 0],
  [0, -1],
  [1, 0],
];

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1];
export const turnedBy = ([x, y]: Vector, angle: number): Vector => [
  x * Math.cos(angle) - y * Math.sin(angle),
  x * Math.sin(angle) + y * Math.cos(angle),
];

export function lumaAt({ width, height, luma }: LumaPlane, x: number, y: number): number {
  const within = (place: number, end: number): number => Math.max(0, Math.min(end - 1, Math.floor(place)));
  return luma[within(y, height) * width + within(x, width)];
}

/** The place on a side's own axes, with `along` counted from its middle. */
export function placeOn({ width, height }: Size, [x, y]: Vector, along: number, depth: number): Vector {
  return [(width * (1 - x)) / 2 + along * y + depth * x, (height * (1 - y)) / 2 - along * x + depth * y];
}

export function limitOf(size: Size, side: Vector, depth: number, slope: number): Limit {
  const inwards = turnedBy(side, Math.atan(slope));
  return { inwards, offset: dot(inwards, placeOn(size, side, 0, depth)) };
}

/** The place that is so deep within each of two limits. */
export function placeWithin(a: Limit, depthInA: number, b: Limit, depthInB: number): Vector {
  const [[ax, ay], [bx, by]] = [a.inwards, b.inwards];
  const [first, second, cross] = [a.offset + depthInA, b.offset + depthInB, ax * by - ay * bx];
  return [(first * by - second * ay) / cross, (second * ax - first * bx) / cross];
}

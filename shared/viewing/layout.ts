// Where a picture lies in a pane. Lengths are in the screen's own pixels, so that a scale of 1 is a true 100 %.
import { clamp } from '../base/clamp.ts';
import type { Crop } from '../model/adjustments.ts';
import type { Size } from '../model/levels.ts';

export interface Point {
  x: number;
  y: number;
}
export type Box = Point & Size;

export interface Vantage {
  /** Screen pixels for each pixel of the picture, or null to fit. */
  scale: number | null;
  /** The place in the middle of the pane, in fractions of the picture. */
  centre: Point;
}

export const FITTED: Vantage = { scale: null, centre: { x: 0.5, y: 0.5 } };
export const MAX_SCALE = 16;
/** Leaves a rim of the surround, which the eye needs to judge tones by. */
const RIM = 0.03;

export function fittingScale(pane: Size, picture: Size): number {
  const rim = 2 * RIM * Math.min(pane.width, pane.height);
  return Math.min((pane.width - rim) / picture.width, (pane.height - rim) / picture.height, MAX_SCALE);
}

/** On whole pixels. A picture smaller than the pane is centred, and a larger one leaves no gap. */
export function place(pane: Size, picture: Size, { scale, centre }: Vantage): Box {
  const shown = scale ?? fittingScale(pane, picture);
  const [width, height] = [picture.width, picture.height].map((side) =>
    Math.max(1, Math.round(side * shown)),
  );
  const start = (room: number, extent: number, middle: number): number =>
    Math.round(extent <= room ? (room - extent) / 2 : clamp(room / 2 - middle * extent, room - extent, 0));
  return { x: start(pane.width, width, centre.x), y: start(pane.height, height, centre.y), width, height };
}

/** A point of the pane in fractions of the picture: outside 0 to 1 if it is on the surround. */
export function fractionAt(box: Box, { x, y }: Point): Point {
  return { x: (x - box.x) / box.width, y: (y - box.y) / box.height };
}

/** The vantage at `scale` that puts the place `held` of the picture at the point `at` of the pane. */
export function holding(pane: Size, picture: Size, scale: number, held: Point, at: Point): Vantage {
  const centre = {
    x: held.x + (pane.width / 2 - at.x) / (picture.width * scale),
    y: held.y + (pane.height / 2 - at.y) / (picture.height * scale),
  };
  return { scale, centre };
}

/** What shows of the picture, with `margin` pixels round it. Null if that is all of it. */
export function visiblePart(pane: Size, box: Box, margin: number): Crop | null {
  const from = fractionAt(box, { x: -margin, y: -margin });
  const to = fractionAt(box, { x: pane.width + margin, y: pane.height + margin });
  const [x, y] = [Math.max(0, from.x), Math.max(0, from.y)];
  const [width, height] = [Math.min(1, to.x) - x, Math.min(1, to.y) - y];
  return width === 1 && height === 1 ? null : { x, y, width, height };
}

/** The pixel that holds a place. */
export function pixelAt({ width, height }: Size, { x, y }: Point): Point {
  return { x: clamp(Math.floor(x * width), 0, width - 1), y: clamp(Math.floor(y * height), 0, height - 1) };
}

// Dragging a crop frame. All lengths are fractions of the picture, and so is a `ratio` of width to height.
import { clamp } from '../base/clamp.ts';
import { type Crop, roundFraction } from '../model/adjustments.ts';
import type { Point } from './layout.ts';

const SMALLEST = 0.02;
const HALVINGS = 14;

/** The edges that a handle holds: −1 is the left or top, 1 the right or bottom. With both 0 it holds the whole frame. */
export type Grip = Point;

/** Along one axis: the place that stays still, the share of the length that lies before it, and the room to grow. */
function anchorOf(start: number, length: number, grip: number): { at: number; before: number; room: number } {
  const before = (1 - grip) / 2;
  const at = start + before * length;
  return { at, before, room: grip === 0 ? 2 * Math.min(at, 1 - at) : grip > 0 ? 1 - at : at };
}

export function dragCrop(crop: Crop, grip: Grip, by: Point, ratio: number | null): Crop {
  if (grip.x === 0 && grip.y === 0)
    return {
      ...crop,
      x: clamp(crop.x + by.x, 0, 1 - crop.width),
      y: clamp(crop.y + by.y, 0, 1 - crop.height),
    };
  const across = anchorOf(crop.x, crop.width, grip.x);
  const down = anchorOf(crop.y, crop.height, grip.y);
  let width = Math.min(across.room, Math.max(SMALLEST, crop.width + grip.x * by.x));
  let height = Math.min(down.room, Math.max(SMALLEST, crop.height + grip.y * by.y));
  if (ratio !== null) {
    const widthLeads = Math.abs(grip.x * by.x) >= Math.abs(grip.y * by.y) * ratio;
    width = Math.min(widthLeads ? width : height * ratio, across.room, down.room * ratio);
    height = width / ratio;
  }
  return { x: across.at - across.before * width, y: down.at - down.before * height, width, height };
}

/** The largest frame of that ratio within `crop`, about its middle. */
export function reshape(crop: Crop, ratio: number): Crop {
  const width = Math.min(crop.width, crop.height * ratio);
  const height = width / ratio;
  return { x: crop.x + (crop.width - width) / 2, y: crop.y + (crop.height - height) / 2, width, height };
}

/** As it is saved: the whole picture is no crop. */
export function settle(crop: Crop): Crop | null {
  const [x, y, width, height] = [crop.x, crop.y, crop.width, crop.height].map(roundFraction);
  return width === 1 && height === 1 ? null : { x, y, width, height };
}

/** The furthest crop on the way from one to another that `fits`, found by halving. */
export function stopAtScan(from: Crop, to: Crop, fits: (crop: Crop) => boolean): Crop {
  if (fits(to)) return to;
  for (let i = 0; i < HALVINGS; i++) {
    const [x, y, width, height] = (['x', 'y', 'width', 'height'] as const).map(
      (name) => (from[name] + to[name]) / 2,
    );
    const middle = { x, y, width, height };
    if (fits(middle)) from = middle;
    else to = middle;
  }
  return from;
}

// The crop that leaves out a border. Lengths are in pixels at Base.
import { type Crop, roundFraction } from '../../model/adjustments.ts';
import { type Border, dot, INWARDS, type Limit, limitOf, turnedBy, type Vector } from './border-geometry.ts';
import { radians, toScan } from './straighten.ts';

const SHRINK_STEP = 0.25;

/** For each axis, where a crop starts and ends. */
type Spans = [across: number[], down: number[]];

const endFacing = (inwards: number): number => (inwards > 0 ? 0 : 1);

/** The corner that is furthest out moves in a little, until none is out. */
function shrinkWithin(spans: Spans, limits: Limit[]): void {
  while (spans.every(([start, end]) => end - start > 2)) {
    const excesses = limits.map(
      ({ inwards: [x, y], offset }) => offset - x * spans[0][endFacing(x)] - y * spans[1][endFacing(y)],
    );
    const worst = Math.max(...excesses);
    if (worst < 0.01) return;
    // A side that is only tilted moves one edge of the crop, and leaves the next alone.
    limits[excesses.indexOf(worst)].inwards.forEach((share, axis) => {
      if (Math.abs(share) > 0.25) spans[axis][endFacing(share)] += share * Math.min(worst, SHRINK_STEP);
    });
  }
}

/** Moves one edge of the crop past those of the places that lie along it. */
function movePast(spans: Spans, inwards: Vector, places: Vector[]): void {
  const axis = Math.abs(inwards[0]) > Math.abs(inwards[1]) ? 0 : 1;
  const [start, end] = spans[1 - axis];
  const reaches = places
    .filter((place) => place[1 - axis] > start && place[1 - axis] < end)
    .map((place) => place[axis]);
  const facing = endFacing(inwards[axis]);
  spans[axis][facing] = (facing === 0 ? Math.max : Math.min)(spans[axis][facing], ...reaches);
}

/** The part of the frame, straightened by `angle`, that shows neither the border nor anything beyond the scan. */
export function cropInside({ size, sides, corners }: Border, angle: number): Crop {
  const inFrame = ({ inwards, offset }: Limit): Limit => ({
    inwards: turnedBy(inwards, -radians(angle)),
    offset: offset - dot(inwards, toScan(size, angle, 0, 0)),
  });
  const spans: Spans = [
    [0, size.width],
    [0, size.height],
  ];
  shrinkWithin(spans, [...sides, ...INWARDS.map((side) => limitOf(size, side, 0, 0))].map(inFrame));
  for (const { inwards, bulges } of sides)
    movePast(
      spans,
      inwards,
      bulges.map((place) => toScan(size, -angle, ...place)),
    );
  shrinkWithin(spans, corners.map(inFrame));
  // In whole pixels, since a crop's start and length are each rounded later.
  const [[left, right], [top, bottom]] = spans.map((span) => span.map(Math.round));
  const fraction = (length: number, side: number): number => roundFraction(length / side);
  return {
    x: fraction(left, size.width),
    y: fraction(top, size.height),
    width: fraction(right - left, size.width),
    height: fraction(bottom - top, size.height),
  };
}

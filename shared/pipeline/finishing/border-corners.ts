// Measures the rounded corners of a mount. Lengths are in pixels at Base, and levels in luma codes.
import { quantile } from './border-edge.ts';
import { dot, type Limit, lumaAt, type LumaPlane, placeWithin, turnedBy } from './border-geometry.ts';
import { radians } from './straighten.ts';

const LEAST_RISE = 8;
const MAX_RADIUS = 80;
/** How far an arc lies from its corner, along each axis, for each pixel of its radius. */
const CORNER_INSET = 1 - Math.SQRT1_2;
/** An arc is measured at one place only, so the crop keeps this far from it. */
const CLEARANCE = 1;

/** By how far the mount reaches along the diagonal. Null where the picture is too dark to tell. */
function cornerRadius(plane: LumaPlane, a: Limit, b: Limit, mount: number): number | null {
  const riseAt = (depthInA: number, depthInB: number): number => {
    const [x, y] = placeWithin(a, depthInA, b, depthInB);
    const around = [-0.5, 0.5].flatMap((dx) => [-0.5, 0.5].map((dy) => lumaAt(plane, x + dx, y + dy)));
    return Math.abs(around.reduce((sum, luma) => sum + luma) / around.length - mount);
  };
  for (let depth = 0; depth <= MAX_RADIUS * CORNER_INSET; depth += 0.25) {
    if (riseAt(depth, depth) <= Math.max(LEAST_RISE, riseAt(depth + 3, depth + 3) / 2)) continue;
    // A shadow in the picture's corner would not follow the arc to both its ends.
    const radius = depth / CORNER_INSET;
    const [near, far] = [3 + 0.08 * radius, 3 + 0.6 * radius];
    return Math.min(riseAt(near, far), riseAt(far, near)) > LEAST_RISE ? radius : null;
  }
  return null;
}

/** Tangents to the mount's rounded corners. `lines` are its sides, clockwise. */
export function cornerLimits(plane: LumaPlane, lines: (Limit | null)[], mount: number): Limit[] {
  const corners = lines.flatMap((line, i) => {
    const next = lines[(i + 1) % 4];
    return line && next ? [[line, next]] : [];
  });
  const radii = corners.flatMap(([a, b]) => cornerRadius(plane, a, b, mount) ?? []);
  if (radii.length === 0) return [];
  // All four are cut alike, and a dark picture can only make one seem rounder.
  const radius = (Math.min(...radii) + quantile(radii, 0.4)) / 2;
  return corners.flatMap(([a, b]) =>
    [15, 30, 45, 60, 75].map((angle) => {
      const inwards = turnedBy(a.inwards, radians(angle));
      return { inwards, offset: dot(inwards, placeWithin(a, radius, b, radius)) - radius + CLEARANCE };
    }),
  );
}

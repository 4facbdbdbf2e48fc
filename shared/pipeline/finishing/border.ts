// Finds the mount or film edge round a picture. Lengths are in pixels at Base, and levels in luma codes.
import type { Size } from '../../model/levels.ts';
import { cornerLimits } from './border-corners.ts';
import { type Edge, findEdge, quantile, type SideFinding } from './border-edge.ts';
import {
  type Border,
  INWARDS,
  limitOf,
  lumaAt,
  type LumaPlane,
  placeOn,
  type Vector,
} from './border-geometry.ts';
import { degrees, radians, settleAngle } from './straighten.ts';

type Finding = Border | 'none' | 'unsure';

/** Many scans have a black line or two at one side, or a few grey ones, which nobody would call a border. */
const leastDepth = ({ level }: Edge, meanLevel: number): number =>
  level <= Math.min(30, meanLevel / 2) ? 2.5 : 9;
/** As a share of the scan. A deeper band that is alone may be the sky above a horizon. */
const MAX_LONE_DEPTH = 1 / 8;
/** Deeper bands may be a backdrop behind a painting, unless they leave most of the scan open. */
const MAX_DEPTH = 90;
const MOSTLY_OPEN = 0.6;
const LEAST_SEEN = { alone: 0.7, withOthers: 0.3 };
/** A mount's step reaches the picture's level at once, on one side at least. */
const LEAST_STEP_SHARE = 0.5;
/** A line as thin as this is the scanner's, and has no rounded corners. */
const HAIRLINE = 1.5;
const MAX_DISAGREEMENT = radians(2);
/** Levels this close may be the same mount. */
const SAME_LEVEL = 4;
const OTHER_LEVEL = 14;
/** Diffuse white is 182. */
const DARKEST_LIGHT_BORDER = 150;
/** A picture with more than this share at its border's level may be a page, whose margin belongs to it. */
const MAX_BLANK = 0.25;

const lengthOf = ({ width, height }: Size, [x]: Vector): number => (x === 0 ? width : height);
/** How far within the middle of its step a crop starts. A soft edge's last shadow stays, to spare the picture. */
const clearanceOf = ({ softness }: Edge): number => Math.min(2, 0.5 + 0.5 * softness);

function findSides(plane: LumaPlane): SideFinding[] {
  return INWARDS.map((side) => {
    const length = lengthOf(plane, side);
    return findEdge({
      length,
      lumaAt: (along, depth) => lumaAt(plane, ...placeOn(plane, side, along + 0.5 - length / 2, depth + 0.5)),
    });
  });
}

function isTooDeep({ width, height }: Size, depths: number[], isAlone: boolean): boolean {
  const [top, right, bottom, left] = depths;
  if (isAlone) return Math.max(top / height, right / width, bottom / height, left / width) > MAX_LONE_DEPTH;
  const open = (1 - (left + right) / width) * (1 - (top + bottom) / height);
  return Math.max(...depths) > MAX_DEPTH && open < MOSTLY_OPEN;
}

function sideOf(size: Size, side: Vector, edge: Edge): Border['sides'][number] {
  const depth = edge.depth + clearanceOf(edge);
  const shallowest = quantile(
    edge.outline.map(({ deeper }) => deeper),
    0.2,
  );
  return {
    ...limitOf(size, side, depth + shallowest, edge.slope),
    bulges: edge.outline.map(({ along, deeper }) =>
      placeOn(size, side, along, depth + edge.slope * along + deeper),
    ),
  };
}

function findDarkBorder(plane: LumaPlane, sides: SideFinding[]): Finding {
  const size = { width: plane.width, height: plane.height };
  const lengths = INWARDS.map((side) => lengthOf(size, side));
  let meanLevel = 0;
  for (let i = 0; i < plane.luma.length; i++) meanLevel += plane.luma[i] / plane.luma.length;
  const reachOf = (edge: Edge, i: number): number => edge.depth + (Math.abs(edge.slope) * lengths[i]) / 2;
  const isDeep = sides.map(({ edge }, i) => edge?.hasBand && reachOf(edge, i) >= leastDepth(edge, meanLevel));
  const deep = sides.flatMap(({ edge }, i) => (edge && isDeep[i] ? [edge] : []));
  // One short stretch of straight shadow is part of the picture.
  if (deep.length <= 1 && deep.every(({ seen }) => seen < LEAST_SEEN.withOthers)) return 'none';

  const mount = Math.min(...deep.map(({ level }) => level));
  // A lighter band is a shadow in the picture. One that is too thin to be even counts if it runs as the mount does.
  const belongs = ({ level, slope, hasBand }: Edge, i: number): boolean => {
    const isAsDark = level < mount + OTHER_LEVEL;
    if (hasBand) return isAsDark || !isDeep[i];
    return isAsDark && deep.some((other) => Math.abs(other.slope - slope) < MAX_DISAGREEMENT / 2);
  };
  const firstEdges = sides.map(({ edge }, i) => (edge && belongs(edge, i) ? edge : null));
  const found = deep.filter((edge) => firstEdges.includes(edge));
  const company = found.length === 1 ? 'alone' : 'withOthers';
  const slopes = found.map(({ slope }) => slope);
  const isDoubtful =
    isTooDeep(
      size,
      firstEdges.map((edge) => edge?.depth ?? 0),
      company === 'alone',
    ) ||
    found.some(({ seen }) => seen < LEAST_SEEN[company]) ||
    found.every(({ stepShare }) => stepShare < LEAST_STEP_SHARE) ||
    Math.max(...slopes) - Math.min(...slopes) > MAX_DISAGREEMENT ||
    // As dark as the mount all along, but with no edge to be seen.
    sides.some(
      ({ edge, outerLevel }, i) => !firstEdges[i] && !edge?.hasBand && outerLevel <= mount + SAME_LEVEL,
    );
  if (isDoubtful) return 'unsure';

  const weights = found.map((edge) => edge.seen * lengths[firstEdges.indexOf(edge)] ** 2);
  const slope =
    slopes.reduce((sum, each, i) => sum + each * weights[i], 0) / weights.reduce((sum, each) => sum + each);
  // A thin side runs out of the scan, so a line in the picture can outvote it.
  const edges = firstEdges.map((first, i) => {
    const second = !first && found.length >= 2 ? sides[i].edgeAlong(slope) : null;
    return second && second.level <= mount + SAME_LEVEL ? second : first;
  });
  const lines = edges.map((edge, i) =>
    edge && reachOf(edge, i) > HAIRLINE ? limitOf(size, INWARDS[i], edge.depth, edge.slope) : null,
  );
  return {
    size,
    tilt: settleAngle(degrees(Math.atan(slope))),
    sides: edges.flatMap((edge, i) => (edge ? [sideOf(size, INWARDS[i], edge)] : [])),
    corners: cornerLimits(plane, lines, mount),
  };
}

/** How much of the picture's middle is at level zero. */
function blankShare(plane: LumaPlane): number {
  let [blank, all] = [0, 0];
  for (let y = plane.height / 4; y < (3 * plane.height) / 4; y++)
    for (let x = plane.width / 4; x < (3 * plane.width) / 4; x++, all++)
      if (lumaAt(plane, x, y) <= SAME_LEVEL) blank++;
  return blank / all;
}

/** Clear film or white card. Skies, walls and paper are light too, so it must show well on all four sides. */
function findLightBorder(plane: LumaPlane): Finding {
  const { width, height, luma } = plane;
  const level = quantile([...luma.subarray(0, width), ...luma.subarray(-width)], 0.5);
  if (level < DARKEST_LIGHT_BORDER) return 'none';
  const inverted = { width, height, luma: luma.map((each) => Math.abs(each - level)) };
  const sides = findSides(inverted);
  if (sides.filter(({ edge }) => edge).length < 3) return 'none';
  const border = findDarkBorder(inverted, sides);
  if (typeof border === 'string') return border;
  const isClear = border.sides.length === 4 && sides.every(({ edge }) => edge && edge.seen >= 0.5);
  return isClear && blankShare(inverted) <= MAX_BLANK ? border : 'unsure';
}

/** `plane` is upright, and about the size of Base. */
export function findBorder(plane: LumaPlane): Finding {
  const dark = findDarkBorder(plane, findSides(plane));
  return dark === 'none' ? findLightBorder(plane) : dark;
}

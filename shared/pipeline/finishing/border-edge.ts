// Looks along one side of a scan for the edge of a mount: a dark, even band that ends in a step, along a straight
// line. Lengths are in pixels at Base, and levels in luma codes.
import { MAX_STRAIGHTEN } from '../../model/adjustments.ts';
import { radians } from './straighten.ts';

/** One side of the scan, seen as if it were the top. */
export interface Side {
  length: number;
  lumaAt(along: number, depth: number): number;
}

/** No mount is lighter than this. */
const LIGHTEST_MOUNT = 40;
/** How far flare and uneven lighting may raise a mount above its outermost level. */
const MAX_DRIFT = 10;
const LEAST_STEP = 3.5;
/** A rise that takes longer is a gradient in the picture. */
const MAX_RISE = 22;
const SEARCH_DEPTH = 128;
/** So far beyond a step is the picture itself. */
const WELL_WITHIN = 48;
/** Each profile is the mean of so many columns, which evens out noise. */
const PROFILE_WIDTH = 6;
/** How far an edge may stray from its line. A rough one is of frayed card, or far out of focus. */
const STRAY = { clean: 3, rough: 6 };
/** In steps of a quarter of a degree. */
const SLOPES = Array.from({ length: 8 * MAX_STRAIGHTEN + 1 }, (_, i) =>
  Math.tan(radians(i / 4 - MAX_STRAIGHTEN)),
);

/** Where the dark band ends in one profile. */
interface Ending {
  along: number;
  profile: Float32Array;
  outerLevel: number;
  depth: number;
  /** How far the step reaches before `depth`. Null unless it ends in a step. */
  softness: number | null;
}

export interface Edge {
  /** At the middle of the side, halfway up the step. */
  depth: number;
  slope: number;
  /** How much deeper than that line the mount reaches, in each profile. */
  outline: { along: number; deeper: number }[];
  softness: number;
  /** Whether an even band comes before the step. A shadow varies along it, and vignetting across it. */
  hasBand: boolean;
  level: number;
  /** How much of the way up to the picture's level the step goes. Vignetting goes on rising. */
  stepShare: number;
  /** The share of the edge that shows as a step. The rest has picture as dark as the mount beside it. */
  seen: number;
}

export interface SideFinding {
  edge: Edge | null;
  /** A second look, once the other sides have shown how the mount runs. */
  edgeAlong(slope: number): Edge | null;
  /** The outermost level that nine tenths of the side stay below. */
  outerLevel: number;
}

export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.round(share * (values.length - 1))];
}

function profileAt(side: Side, start: number): Float32Array {
  return new Float32Array(SEARCH_DEPTH + MAX_RISE + WELL_WITHIN).map((_, depth) => {
    let sum = 0;
    for (let i = 0; i < PROFILE_WIDTH; i++) sum += side.lumaAt(start + i, depth);
    return sum / PROFILE_WIDTH;
  });
}

/** The deviation of a profile's values within the mount. */
function noiseOf(profiles: Float32Array[]): number {
  const outermost = profiles.map(([level]) => level).filter((level) => level <= LIGHTEST_MOUNT);
  const changes = outermost.slice(1).map((level, i) => Math.abs(level - outermost[i]));
  return changes.length > 0 ? quantile(changes, 0.5) : 0;
}

/** Follows a rise that starts after `foot` until it levels off. */
function measureStep(profile: Float32Array, foot: number): Pick<Ending, 'depth' | 'softness'> {
  let [top, steepest] = [foot + 1, 0];
  for (; top < foot + MAX_RISE; top++) {
    steepest = Math.max(steepest, profile[top] - profile[top - 1]);
    // Two pixels ahead as well, since noise can stall a soft step for one.
    const ahead = Math.max(profile[top + 1] - profile[top], (profile[top + 2] - profile[top]) / 2);
    if (top >= foot + 3 && ahead < steepest / 3) break;
  }
  if (top === foot + MAX_RISE) return { depth: foot + 1, softness: null };
  const height = Math.max(...profile.subarray(foot, top + 1)) - profile[foot];
  const depthAt = (share: number): number => {
    const level = profile[foot] + share * height;
    let at = foot + 1;
    while (profile[at] < level) at++;
    return at + 0.5 - (profile[at] - level) / (profile[at] - profile[at - 1]);
  };
  return { depth: depthAt(0.5), softness: depthAt(0.5) - depthAt(0.15) };
}

function endingOf(profile: Float32Array, along: number, noise: number): Ending {
  const [outerLevel] = profile;
  const step = Math.max(LEAST_STEP, 4.5 * noise);
  if (outerLevel > LIGHTEST_MOUNT) return { along, profile, outerLevel, depth: 0, softness: null };
  for (let foot = 0, sum = 0; foot < SEARCH_DEPTH; foot++) {
    sum += profile[foot];
    // A dip in the noise is no foot of a step.
    const level = Math.max(profile[foot], sum / (foot + 1));
    if (Math.abs(profile[foot] - outerLevel) > MAX_DRIFT + step)
      return { along, profile, outerLevel, depth: foot, softness: null };
    // Twice, so that a speck of dust on the mount does not end it.
    if (Math.min(profile[foot + 3], profile[foot + 4]) - level >= step)
      return { along, profile, outerLevel, ...measureStep(profile, foot) };
  }
  return { along, profile, outerLevel, depth: Infinity, softness: null };
}

type Line = Pick<Edge, 'depth' | 'slope'>;
const beyond = ({ depth, slope }: Line, ending: Ending): number =>
  ending.depth - depth - slope * ending.along;

/** The line that most steps lie close to. */
function likeliestLine(steps: Ending[], stray: number, slopes: number[]): Line {
  let best = { depth: 0, slope: 0, votes: 0 };
  for (const slope of slopes) {
    const depths = Float32Array.from(steps, ({ depth, along }) => depth - slope * along).sort();
    for (let first = 0, last = 0; last < depths.length; last++) {
      while (depths[last] - depths[first] > stray) first++;
      if (last - first >= best.votes)
        best = { depth: depths[(first + last) >> 1], slope, votes: last - first + 1 };
    }
  }
  return best;
}

function leastSquares(points: Ending[], knownSlope?: number): Line {
  const mean = (value: (point: Ending) => number): number =>
    points.reduce((sum, point) => sum + value(point), 0) / points.length;
  const [middle, level] = [mean(({ along }) => along), mean(({ depth }) => depth)];
  const slope =
    knownSlope ??
    mean(({ along, depth }) => (along - middle) * depth) / mean(({ along }) => (along - middle) ** 2);
  return { depth: level - slope * middle, slope };
}

/** Fewer steps than this share of the side could line up by chance. */
const FEWEST_STEPS = 0.2;
/** The share of the band in which dust and scratches may let light through. */
const MAX_LEAKS = 0.06;

/** So many profiles on each side must agree, since a dark detail of the picture deepens one or two. */
const NEIGHBOURS = 2;

/** Where the edge does not show, it is taken to be as deep as it gets elsewhere. */
function outlineOf(line: Line, endings: Ending[], onLine: Ending[]): Edge['outline'] {
  const deepest = quantile(
    onLine.map((ending) => beyond(line, ending)),
    0.85,
  );
  const depths = endings.map((ending) => Math.min(deepest, beyond(line, ending)));
  return endings.map(({ along }, i) => ({
    along,
    deeper: quantile(depths.slice(Math.max(0, i - NEIGHBOURS), i + NEIGHBOURS + 1), 0.5),
  }));
}

function fitEdge(endings: Ending[], noise: number, stray: number, slope?: number): Edge | null {
  const steps = endings.filter(({ softness }) => softness !== null);
  let line = likeliestLine(steps, stray, slope === undefined ? SLOPES : [slope]);
  let onLine: Ending[] = [];
  for (let round = 0; round < 3; round++) {
    onLine = steps.filter((step) => Math.abs(beyond(line, step)) <= stray);
    if (onLine.length < FEWEST_STEPS * endings.length) return null;
    line = leastSquares(onLine, slope);
  }
  // A dark part of the picture can only make the band seem deeper. Where it is shallower, this is no mount.
  const leaks = endings.filter((ending) => beyond(line, ending) < -stray - 1);
  // Where the band is narrower than its step, the picture's light reaches the outermost pixel.
  const levels = onLine
    .filter(({ depth, softness }) => depth > 2 + 2 * (softness ?? 0))
    .map(({ outerLevel }) => outerLevel);
  const isUneven =
    levels.length >= FEWEST_STEPS * endings.length &&
    quantile(levels, 0.8) - quantile(levels, 0.2) > MAX_DRIFT + 2 * noise;
  if (leaks.length > MAX_LEAKS * endings.length) return null;
  const inScan = endings.filter(({ along }) => line.depth + line.slope * along > 1);
  const of = (value: (ending: Ending) => number, share: number): number => quantile(onLine.map(value), share);
  const riseAt = (further: number): number =>
    of(({ profile, depth, outerLevel }) => profile[Math.floor(depth + further)] - outerLevel, 0.5);
  const softness = of((ending) => ending.softness ?? 0, 0.5);
  return {
    ...line,
    outline: outlineOf(line, endings, onLine),
    softness,
    stepShare: riseAt(2 + 2 * softness) / Math.max(1, riseAt(WELL_WITHIN)),
    hasBand: !isUneven && of(({ depth, softness }) => depth - 2 * (softness ?? 0), 0.7) > 0,
    level: of(({ outerLevel }) => outerLevel, 0.3),
    seen: onLine.length / Math.max(onLine.length, inScan.length),
  };
}

/** Details of a picture come within a rough edge's reach by chance, so nearly all of one must show. */
function likeliestEdge(endings: Ending[], noise: number): Edge | null {
  const clean = fitEdge(endings, noise, STRAY.clean);
  if (clean && clean.seen > 0.75) return clean;
  const rough = fitEdge(endings, noise, STRAY.rough);
  return rough && rough.depth > STRAY.rough && rough.seen > (clean ? 0.9 : 0.6) ? rough : clean;
}

export function findEdge(side: Side): SideFinding {
  const profiles = Array.from({ length: Math.floor(side.length / PROFILE_WIDTH) }, (_, i) =>
    profileAt(side, i * PROFILE_WIDTH),
  );
  const noise = noiseOf(profiles);
  const endings = profiles.map((profile, i) =>
    endingOf(profile, (i + 0.5) * PROFILE_WIDTH - side.length / 2, noise),
  );
  const outerLevels = endings.map(({ outerLevel }) => outerLevel);
  return {
    edge: likeliestEdge(endings, noise),
    edgeAlong: (slope) => fitEdge(endings, noise, STRAY.clean, slope),
    outerLevel: quantile(outerLevels, 0.9),
  };
}

// A batch of triples to linear ROMM, and on to the samples of a rendered encoding. As in estimate.ts, an entry
// that the tabulated curves might not settle is all ones, and the plain path decides.
import { applyCurve, applyMatrix, curveChannel } from './channels';
import {
  clamp,
  constant,
  decodeEntries,
  LINEAR_GUARD,
  markBit,
  markLocus,
  MARKS_SHIFT,
  markWhere,
  roundEntries,
  splat,
  toScene,
} from './estimate';
import {
  BLUE,
  CLIPPED_ABOVE,
  CLIPPED_BELOW,
  Constant,
  CONSTANTS,
  CURVE_BYTES,
  ENCODE,
  ENTRIES,
  GREEN,
  MISSED,
  OUTSIDE_LOCUS,
  RED,
  RETURNS,
  Route,
  TONE,
  XYZ,
  XYZ_MARKS,
} from './memory';

/** The correction and tone curve of one channel by the plain path, which the host supplies. */
declare function plainTone(channel: u32, scene: f64): f64;
/** The plain path: writes the `index`th colour of the three channels, and returns its marks. */
export declare function plainLinear(triple: u32, index: u32): u32;
/** Little CMS: from MISSED to XYZ and XYZ_MARKS. */
declare function applyProfile(triples: u32): void;

/** In 16-bit codes. Wider than a master's, since gains and the steep toe of a rendered curve magnify errors. */
const ROUNDING_GUARD: f64 = 1e-3;

/** The precision of a rendered encoding, or 0 while the kernel makes masters. */
export let renderedBits = 0;
let hasOwnPrimaries = false;
/** Whether a colour beyond the gamut is moved, which is left to the plain path, and not merely clipped. */
let mapsGamut = false;
let hasThreeTones = false;
let route = Route.Curves;

export function chooseRendering(
  chosen: Route,
  bits: i32,
  ownPrimaries: bool,
  gamutMapped: bool,
  threeTones: bool,
): void {
  route = chosen;
  renderedBits = bits;
  hasOwnPrimaries = ownPrimaries;
  mapsGamut = gamutMapped;
  hasThreeTones = threeTones;
}

/** Starts each entry with the marks of a scene value past either end of its channel's tone curve. */
function markScene(bytes: u32): void {
  const guard = splat(LINEAR_GUARD);
  const clippedAbove = markBit(CLIPPED_ABOVE);
  const clippedBelow = markBit(CLIPPED_BELOW);
  for (let at: u32 = 0; at < bytes; at += 16) {
    const r = v128.load(at, RED);
    const g = v128.load(at, GREEN);
    const b = v128.load(at, BLUE);
    const over = f64x2.pmax(
      f64x2.pmax(f64x2.sub(r, constant(Constant.Whites)), f64x2.sub(g, constant(Constant.Whites + 1))),
      f64x2.sub(b, constant(Constant.Whites + 2)),
    );
    const under = f64x2.pmax(
      f64x2.pmax(f64x2.sub(constant(Constant.Blacks), r), f64x2.sub(constant(Constant.Blacks + 1), g)),
      f64x2.sub(constant(Constant.Blacks + 2), b),
    );
    const marks = v128.or(
      inline.always(markWhere(over, clippedAbove, guard)),
      inline.always(markWhere(under, clippedBelow, guard)),
    );
    v128.store(at, v128.or(marks, f64x2.ne(r, r)), ENTRIES);
  }
}

/** The tone curve has corners, which no cubic fits, so a value in one of their segments is asked of the host. */
function applyTone(channel: u32, values: usize, bytes: u32): void {
  for (let at: u32 = 0; at < bytes; at += 16) {
    const scene = f64x2.pmax(v128.load(values + at), f64x2.splat(0));
    v128.store(values + at, scene);
    v128.store(at, scene, RETURNS);
  }
  curveChannel(TONE + (hasThreeTones ? channel * CURVE_BYTES : 0), values, bytes);
  for (let at: u32 = 0; at < bytes; at += 8) {
    if (isNaN(load<f64>(values + at))) store<f64>(values + at, plainTone(channel, load<f64>(at, RETURNS)));
  }
}

/** Clips each channel to 0 and 1, and marks that. A colour that `isMapped` instead is left to the plain path. */
function clipToGamut(bytes: u32, isMapped: bool): void {
  const one = splat(1);
  const guard = splat(LINEAR_GUARD);
  const clippedAbove = isMapped ? i64x2.splat(-1) : markBit(CLIPPED_ABOVE);
  const clippedBelow = isMapped ? i64x2.splat(-1) : markBit(CLIPPED_BELOW);
  for (let at: u32 = 0; at < bytes; at += 16) {
    const r = v128.load(at, RED);
    const g = v128.load(at, GREEN);
    const b = v128.load(at, BLUE);
    const marks = v128.or(
      inline.always(markWhere(f64x2.sub(f64x2.pmax(f64x2.pmax(r, g), b), one), clippedAbove, guard)),
      inline.always(markWhere(f64x2.neg(f64x2.pmin(f64x2.pmin(r, g), b)), clippedBelow, guard)),
    );
    v128.store(at, v128.or(v128.load(at, ENTRIES), marks), ENTRIES);
    v128.store(at, inline.always(clamp(r, one)), RED);
    v128.store(at, inline.always(clamp(g, one)), GREEN);
    v128.store(at, inline.always(clamp(b, one)), BLUE);
  }
}

function throughCurves(triples: u32): void {
  const bytes = triples << 3;
  toScene(triples);
  markScene(bytes);
  applyTone(0, RED, bytes);
  applyTone(1, GREEN, bytes);
  applyTone(2, BLUE, bytes);
}

function throughProfile(triples: u32): void {
  applyProfile(triples);
  for (let i: u32 = 0; i < triples; i++) {
    store<f64>(i << 3, load<f32>(12 * i, XYZ), RED);
    store<f64>(i << 3, load<f32>(12 * i, XYZ + 4), GREEN);
    store<f64>(i << 3, load<f32>(12 * i, XYZ + 8), BLUE);
    store<u64>(i << 3, (<u64>load<u8>(i, XYZ_MARKS)) << MARKS_SHIFT, ENTRIES);
  }
  applyMatrix(CONSTANTS + 8 * <usize>Constant.FromXyz, triples << 3);
  clipToGamut(triples << 3, false);
}

function throughPlainPath(triples: u32): void {
  for (let i: u32 = 0; i < triples; i++)
    store<u64>(i << 3, (<u64>plainLinear(load<u32>(i << 2, MISSED), i)) << MARKS_SHIFT, ENTRIES);
}

/** From MISSED to linear ROMM in the three channels, with the marks in ENTRIES. */
export function estimateLinear(triples: u32): void {
  if (triples === 0) return;
  if (route === Route.Curves) throughCurves(triples);
  else if (route === Route.Profile) throughProfile(triples);
  else throughPlainPath(triples);
}

/** 65535 / 4095 is 16 + 1 / 273. */
function widen12(bytes: u32): void {
  for (let entry = ENTRIES; entry < ENTRIES + bytes; entry += 8) {
    for (let at = entry; at < entry + 6; at += 2) {
      const code = <u32>load<u16>(at);
      store<u16>(at, 16 * code + (code + 136) / 273);
    }
  }
}

/** Gives up on each colour that is outside the locus, before rounding or after. */
function leaveOutsidersToPlainPath(bytes: u32): void {
  decodeEntries(bytes);
  markLocus(bytes);
  for (let at: u32 = 0; at < bytes; at += 8) {
    if ((load<u64>(at, ENTRIES) >> MARKS_SHIFT) & OUTSIDE_LOCUS) store<i64>(at, -1, ENTRIES);
  }
}

/** From MISSED to ENTRIES. */
export function estimateRendered(triples: u32): void {
  const bytes = triples << 3;
  estimateLinear(triples);
  if (hasOwnPrimaries) {
    applyMatrix(CONSTANTS + 8 * <usize>Constant.FromRomm, bytes);
    clipToGamut(bytes, mapsGamut);
  } else {
    markLocus(bytes);
  }
  applyCurve(ENCODE, bytes);
  roundEntries(bytes, ROUNDING_GUARD / <f64>(1 << (16 - renderedBits)));
  if (renderedBits === 12) widen12(bytes);
  if (mapsGamut && !hasOwnPrimaries) leaveOutsidersToPlainPath(bytes);
}

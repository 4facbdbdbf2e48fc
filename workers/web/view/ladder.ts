// The levels by which a scan sharpens, and the getting ready of the pictures that may come next.
import { type Level, rank } from '../../../shared/photocd/levels.ts';
import type { OverlayChoice } from '../../../shared/viewing/overlays.ts';
import { pause } from './latest.ts';
import { coloursOf, fetchImage, isAtHand, isOnItsWay } from './shelf.ts';
import { atLevel, type Origin, shownSize, type Subject } from './subject.ts';

const STEPPING_STONES: Level[] = ['base', '4base', '16base'];
/** Fills most screens, and paints in a quarter of the time of 16Base. */
export const FIRST_SIGHT: Level = '4base';
/** So much is allowed of a first frame, so that a 4K screen too gets a quick one. */
const FIRST_ENLARGEMENT = 2;
const COLOURS_AT_A_TIME = 8192;

/** What to show in turn, `width` pixels wide, ending with the subject's own origin. */
export function ladder(subject: Subject, width: number): Origin[] {
  const { origin } = subject;
  if (origin.kind !== 'scan' || origin.enlargedTo) return [origin];
  const below = STEPPING_STONES.filter((level) => rank(level) < rank(origin.level));
  const rungs = [...below.map((level) => atLevel(subject, level)), subject];
  const held = rungs.filter((rung) => isAtHand(rung.origin));
  const first =
    held.find((rung) => shownSize(rung).width * FIRST_ENLARGEMENT >= width) ??
    held.at(-1) ??
    rungs.find((rung) => isOnItsWay(rung.origin)) ??
    rungs[0];
  return rungs.slice(rungs.indexOf(first)).map((rung) => rung.origin);
}

/** Decodes each picture and works out its colours, giving way to anything else between slices. */
export async function prepare(
  subjects: Subject[],
  overlays: OverlayChoice | null,
  signal: AbortSignal,
): Promise<void> {
  for (const { origin, treatment } of subjects) {
    // A neighbour's fault is reported when it is shown.
    const image = await fetchImage(origin, signal).catch(() => signal.throwIfAborted());
    if (!image) continue;
    const colours = coloursOf(image, treatment, overlays);
    for (let index = 0, filled = 0; index < colours.words.length; index++) {
      if (colours.words[index]) continue;
      if (filled++ % COLOURS_AT_A_TIME === 0) await pause(signal);
      colours.fill(index);
    }
  }
}

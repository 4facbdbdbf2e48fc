// One place on the page where a picture is shown. Its latest request ends whatever it was doing.
import { transfer } from 'comlink';
import type { Crop } from '../../../shared/adjustments.ts';
import type { EncodingName } from '../../../shared/colour/encodings.ts';
import { type Level, rank } from '../../../shared/photocd/levels.ts';
import { frameImage } from '../../../shared/viewing/framed-image.ts';
import { WHOLE } from '../../../shared/viewing/framing.ts';
import type { OverlayChoice } from '../../../shared/viewing/overlays.ts';
import { paintTile } from '../../../shared/viewing/paint-tile.ts';
import type { Loaded } from './load.ts';
import { Latest, pause } from './latest.ts';
import { coloursOf, fetchImage, isAtHand } from './shelf.ts';
import type { Origin, Subject } from './subject.ts';

export interface PaneRequest {
  subject: Subject;
  overlays: OverlayChoice | null;
  /** The picture's width on the screen, in the screen's pixels, when fitted and as it is now. */
  fittedWidth: number;
  width: number;
  /** The part that shows, or null if all of it does. */
  region: Crop | null;
  /** Made ready once this is shown, the likeliest first. */
  ahead: Subject[];
}

export interface Frame {
  /** `whole` is the entire picture. While that is too coarse, it lies under a `detail` of the part that shows. */
  layer: 'whole' | 'detail';
  bitmap: ImageBitmap;
  region: Crop;
  subject: Subject;
  /** Frames with the same key differ only in their part and sharpness. */
  key: string;
  level: Level | null;
}

const STEPPING_STONES: Level[] = ['base', '4base', '16base'];
/** How long a slider must rest before its draft is replaced. */
const SETTLE_MS = 120;
const COLOURS_AT_A_TIME = 8192;

/** The levels to show on the way to a scan's own, from the best that is at hand. */
function ladder(origin: Origin): Origin[] {
  if (origin.kind !== 'scan') return [origin];
  const below = STEPPING_STONES.filter((level) => rank(level) < rank(origin.level));
  const rungs = [...below.map((level) => ({ ...origin, level })), origin];
  return rungs.slice(Math.max(0, rungs.findLastIndex(isAtHand)));
}

const markFor = ({ overlays }: PaneRequest): EncodingName | null => overlays?.encoding ?? null;

/** Decodes the neighbours and works out their colours, giving way to anything else between slices. */
async function prepare(request: PaneRequest, signal: AbortSignal): Promise<void> {
  for (const { origin, treatment } of request.ahead) {
    // A neighbour's fault is reported when it is shown.
    const image = await fetchImage(origin, signal).catch(() => signal.throwIfAborted());
    if (!image) continue;
    const colours = coloursOf(image, treatment, markFor(request));
    for (let index = 0, filled = 0; index < colours.words.length; index++) {
      if (colours.words[index]) continue;
      if (filled++ % COLOURS_AT_A_TIME === 0) await pause(signal);
      colours.fill(index);
    }
  }
}

export class Pane {
  readonly #deliver: (frame: Frame) => Promise<void>;
  readonly #latest = new Latest();
  /** What the page has in each layer, so that nothing is painted twice. */
  readonly #painted = { whole: '', detail: '' };
  #shown: { image: Loaded; key: string } | undefined;

  constructor(deliver: (frame: Frame) => Promise<void>) {
    this.#deliver = deliver;
  }

  /** Resolves with true when the last frame is on the page, and with null if another request came first. */
  show(request: PaneRequest): Promise<true | null> {
    return this.#latest.run(async (signal) => {
      const key = JSON.stringify([request.subject, request.overlays]);
      const rungs = ladder(request.subject.origin);
      for (const [i, origin] of rungs.entries()) {
        const image = await fetchImage(origin, signal);
        // The next level is decoded while this one is painted. Any failure is met on the next round.
        if (i + 1 < rungs.length) fetchImage(rungs[i + 1], signal).catch(() => undefined);
        else prepare(request, signal).catch(() => undefined);
        await this.#paint(request, key, origin, image, signal);
      }
      return true as const;
    });
  }

  close(): void {
    this.#latest.abort();
  }

  async #paint(
    request: PaneRequest,
    key: string,
    origin: Origin,
    image: Loaded,
    signal: AbortSignal,
  ): Promise<void> {
    const { subject, region } = request;
    const framed = frameImage(image, subject.framing);
    const colours = coloursOf(image, subject.treatment, markFor(request));
    const level = origin.kind === 'scan' ? origin.level : null;

    const send = async (layer: Frame['layer'], draft: boolean): Promise<void> => {
      const width = layer === 'whole' && region ? request.fittedWidth : request.width;
      const step = Math.max(1, Math.floor(framed.width / width));
      const order = {
        region: (layer === 'detail' && region) || WHOLE,
        step,
        draft: draft && step > 1,
        overlays: request.overlays?.shown ?? [],
      };
      const painting = JSON.stringify([key, level, order]);
      if (this.#painted[layer] === painting) return;
      const tile = paintTile(framed, colours, order);
      const bitmap = await createImageBitmap(
        new ImageData(new Uint8ClampedArray(tile.pixels.buffer), tile.width),
      );
      // The page drops a layer when a frame with another key comes.
      if (this.#shown?.key !== key) this.#painted.whole = this.#painted.detail = '';
      this.#painted[layer] = painting;
      this.#shown = { image, key };
      await this.#deliver(transfer({ layer, bitmap, region: tile.region, subject, key, level }, [bitmap]));
      signal.throwIfAborted();
    };

    const front = region ? 'detail' : 'whole';
    if (this.#shown?.image === image && this.#shown.key !== key) {
      await send(front, true);
      await pause(signal, SETTLE_MS);
    }
    await send(front, false);
    if (region) await send('whole', true);
  }
}

// The decoded images that the view worker has at hand, and the loaders that fetch more.
import type { Treatment } from '../../../shared/viewing/developer.ts';
import type { OverlayChoice } from '../../../shared/viewing/overlays.ts';
import { ScreenColours } from '../../../shared/viewing/screen-colours.ts';
import { Pool } from '../../pool.ts';
import { webWorkerHandle } from '../web-workers.ts';
import type { Loaded } from './load.ts';
import type { LoaderApi } from './loader-entry.ts';
import type { Origin } from './subject.ts';

/** A picture and its neighbours at 64Base, or ten at 16Base. */
const MAX_BYTES = 420 << 20;
/** Both sides of a comparison, and one to spare. */
const TREATMENTS_KEPT = 3;

/** By origin, the most recently used last. */
const images = new Map<string, Loaded>();
const loading = new Map<string, { image: Promise<Loaded>; askers: AbortSignal[] }>();
const treatments = new WeakMap<Loaded, Map<string, ScreenColours>>();

function newLoader(): Pool<LoaderApi> {
  const start = (): Worker => new Worker(new URL('./loader-entry.ts', import.meta.url), { type: 'module' });
  return new Pool(() => webWorkerHandle<LoaderApi>(start()), 1);
}

const scanLoader = newLoader();
scanLoader.warm();
let scanQueue: Promise<unknown> = Promise.resolve();
let latestDifference: Pool<LoaderApi> | undefined;

/** Scans take turns on one worker. One that nobody wants any more by its turn is dropped. */
function loadScan(origin: Origin, askers: AbortSignal[]): Promise<Loaded> {
  const image = scanQueue.then(() => {
    if (askers.every(({ aborted }) => aborted)) throw askers[0].reason;
    return scanLoader.run((loader) => loader.load(origin));
  });
  scanQueue = image.catch(() => undefined);
  return image;
}

/** Anything else may take seconds, so it gets a worker of its own. A new difference map ends the last. */
function loadAside(origin: Origin): Promise<Loaded> {
  const pool = newLoader();
  if (origin.kind === 'difference') {
    latestDifference?.close();
    latestDifference = pool;
  }
  return pool.run((loader) => loader.load(origin)).finally(() => pool.close());
}

function shelve(key: string, image: Loaded): Loaded {
  const bytesOf = ({ indices, palette }: Loaded): number => indices.byteLength + palette.byteLength;
  images.delete(key);
  let bytes = [...images.values()].reduce((sum, each) => sum + bytesOf(each), bytesOf(image));
  for (const [oldKey, old] of images) {
    if (bytes <= MAX_BYTES) break;
    images.delete(oldKey);
    bytes -= bytesOf(old);
  }
  images.set(key, image);
  return image;
}

export const isAtHand = (origin: Origin): boolean => images.has(JSON.stringify(origin));
export const isOnItsWay = (origin: Origin): boolean => loading.has(JSON.stringify(origin));

export async function fetchImage(origin: Origin, signal: AbortSignal): Promise<Loaded> {
  const key = JSON.stringify(origin);
  const held = images.get(key);
  if (held) return shelve(key, held);
  let load = loading.get(key);
  if (!load) {
    const askers: AbortSignal[] = [];
    const image = (origin.kind === 'scan' ? loadScan(origin, askers) : loadAside(origin))
      .then((loaded) => shelve(key, loaded))
      .finally(() => loading.delete(key));
    loading.set(key, (load = { image, askers }));
  }
  load.askers.push(signal);
  const image = await load.image;
  signal.throwIfAborted();
  return image;
}

export function coloursOf(
  image: Loaded,
  treatment: Treatment,
  overlays: OverlayChoice | null,
): ScreenColours {
  const markFor = overlays?.encoding ?? null;
  const kept = treatments.get(image) ?? new Map<string, ScreenColours>();
  const key = JSON.stringify([treatment, markFor]);
  const colours = kept.get(key) ?? new ScreenColours(image, treatment, markFor);
  kept.delete(key);
  treatments.set(image, new Map([...kept, [key, colours] as const].slice(-TREATMENTS_KEPT)));
  return colours;
}

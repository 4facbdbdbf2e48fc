// The rendered encodings in WebAssembly, with the very samples of the plain path.
import { LRUCache } from 'lru-cache';
import { bytesOf, copyBytes } from '../../base/bytes.ts';
import { newColour } from '../../colour/image-state.ts';
import { outputSpaceOf } from '../../colour/output-spaces.ts';
import { type Conversion, Converter } from '../../colour/rendering/converter.ts';
import { applyPower, sceneGains } from '../../colour/rendering/correction.ts';
import { lookWords } from '../../colour/rendering/look-words.ts';
import { ROUNDING } from '../../colour/rendering/marks.ts';
import { toneCeiling, toneCurve } from '../../colour/rendering/tone-curve.ts';
import { TRANSFORMS } from '../../colour/transforms.ts';
import { firstDifference, type Samples } from '../../formats/common/raster.ts';
import type { ColourAdjustments } from '../../model/adjustments.ts';
import type { Band } from './band.ts';
import {
  type CacheName,
  clearCache,
  type ColourKernel,
  eachChunk,
  newColourKernel,
  packEntry,
} from './colour-kernel.ts';
import type { Comparison, Engine } from './engine.ts';
import { writeDecodeTable, writeForwardTables, writeRenderTables } from './kernel-tables.ts';
import { CLIP_MARKS, FILLED, MARK_COMBINATIONS, type MarkCounts } from './marks.ts';
import { profileStep } from './profile-step.ts';

const CHANNELS = [0, 1, 2];
/** As `Route` in assembly/memory.ts. */
const ROUTES = { curves: 0, profile: 1, plainPath: 2 };

/** One row of a rendered picture. It lasts until the next is made. */
export interface LinearRow {
  /** Linear ROMM, interleaved. */
  linear: Float32Array;
  marks: Uint8Array;
}

/** A stronger correction magnifies the error of the tabulated curves beyond what the kernel allows for. */
function routeOf(look: ColourAdjustments): keyof typeof ROUTES {
  if (look.inputProfile) return 'profile';
  const isMild =
    sceneGains(look).every((gain) => gain <= 16) && look.powers.every((power) => power >= 0.5 && power <= 2);
  return isMild ? 'curves' : 'plainPath';
}

export class RenderEngine implements Engine {
  readonly #kernel: ColourKernel;
  #converter!: Converter;
  #tones: ((scene: number) => number)[] = [];
  #applyProfile: ((triples: number) => void) | null = null;
  /** The caches that this conversion has used. Memory that is never touched costs nothing. */
  readonly #inUse = new Set<CacheName>();

  constructor() {
    const colour = newColour();
    const kernel = newColourKernel({
      plainEntry: (triple) => packEntry(colour, this.#converter.convert(triple, colour)),
      plainTone: (channel, scene) => this.#tones[channel](scene),
      plainLinear: (triple, index) => {
        const marks = this.#converter.render(triple, colour);
        for (let i = 0; i < 3; i++) channels[i][index] = colour[i];
        return marks;
      },
      applyProfile: (triples) => this.#applyProfile?.(triples),
    });
    const channels = [kernel.RED, kernel.GREEN, kernel.BLUE].map(
      ({ value }) => new Float64Array(kernel.memory.buffer, value),
    );
    this.#kernel = kernel;
  }

  /** Forgets the last conversion, and prepares for this one. */
  configure(conversion: Conversion): this {
    const kernel = this.#kernel;
    const { buffer } = kernel.memory;
    const { look, gamut } = conversion;
    const { encoding } = (this.#converter = new Converter(conversion));
    const space = outputSpaceOf(encoding, conversion.srgb);
    const [gains, { powers }] = [sceneGains(look), look];
    const sceneFor = (corrected: number): number[] =>
      CHANNELS.map((i) => applyPower(corrected / gains[i], 1 / powers[i]));
    const isTinted = CHANNELS.some((i) => gains[i] !== gains[0] || powers[i] !== powers[0]);
    const mapsGamut = gamut === (space ? 'keep-hue' : 'in-locus');
    this.#tones = CHANNELS.map(
      (i) => (scene) => toneCurve(applyPower(scene, powers[i]) * gains[i], look.tone),
    );
    this.#applyProfile = profileStep(kernel, conversion);
    const route = routeOf(look);

    writeForwardTables(buffer, kernel, encoding, TRANSFORMS[conversion.transform]);
    writeRenderTables(buffer, kernel, {
      tones: route === 'curves' ? this.#tones.slice(0, isTinted ? 3 : 1) : [],
      blacks: sceneFor(-ROUNDING),
      whites: sceneFor(toneCeiling(look.tone) + ROUNDING),
      fromRomm: space?.fromRomm,
    });
    if (mapsGamut && !space) writeDecodeTable(buffer, kernel, encoding);
    kernel.chooseRendering(ROUTES[route], encoding.bits, space !== null, mapsGamut, isTinted);
    this.#inUse.clear();
    return this;
  }

  convertPixels(bands: Iterable<Band>, samples: Samples): MarkCounts {
    const [raster, pixelBytes] = [bytesOf(samples), 3 * samples.BYTES_PER_ELEMENT];
    return this.#run(bands, CLIP_MARKS, (start, pixels) =>
      copyBytes(bytesOf(this.#made(pixels, samples)), raster, pixelBytes * start),
    );
  }

  compare(bands: Iterable<Band>, samples: Samples): Comparison {
    let wrongPixel: number | null = null;
    const counts = this.#run(bands, 0, (start, pixels) => {
      const differing = firstDifference(
        this.#made(pixels, samples),
        samples.subarray(3 * start, 3 * (start + pixels)),
      );
      if (differing >= 0) wrongPixel ??= start + differing;
    });
    return { wrongPixel, counts };
  }

  /** A row of any level fits in a chunk. */
  renderRow(triples: Uint32Array): LinearRow {
    const kernel = this.#kernel;
    const { buffer } = kernel.memory;
    this.#use('LINEAR_CACHE');
    new Uint32Array(buffer, kernel.TRIPLES.value, kernel.CHUNK.value).set(triples);
    kernel.renderLinear(triples.length);
    return {
      linear: new Float32Array(buffer, kernel.LINEAR.value, 3 * triples.length),
      marks: new Uint8Array(buffer, kernel.LINEAR_MARKS.value, triples.length),
    };
  }

  #use(cache: CacheName): void {
    if (!this.#inUse.has(cache)) clearCache(this.#kernel, cache);
    this.#inUse.add(cache);
  }

  /** The samples of the chunk just converted, as wide as those of `like`. Call it once for a chunk. */
  #made(pixels: number, like: Samples): Samples {
    const kernel = this.#kernel;
    const isNarrow = like.BYTES_PER_ELEMENT === 1;
    if (isNarrow) kernel.narrowSamples(pixels);
    return new (isNarrow ? Uint8Array : Uint16Array)(kernel.memory.buffer, kernel.SAMPLES.value, 3 * pixels);
  }

  #run(
    bands: Iterable<Band>,
    counted: number,
    afterChunk: (start: number, pixels: number) => void,
  ): MarkCounts {
    const kernel = this.#kernel;
    const counts = new Int32Array(kernel.memory.buffer, kernel.COUNTS.value, MARK_COMBINATIONS).fill(0);
    this.#use('CACHE');
    eachChunk(kernel, bands, (start, pixels) => {
      kernel.convert(pixels, FILLED, counted);
      afterChunk(start, pixels);
    });
    return counts.slice();
  }
}

const MAX_ENGINES = 4;
const engines = new LRUCache<string, RenderEngine>({ max: MAX_ENGINES });

/**
 * Kept between pictures, with its cache of recent triples, until another conversion needs its memory; so use
 * it before anything is awaited.
 */
export function renderEngine(conversion: Conversion): RenderEngine {
  const { encoding, transform, srgb, gamut, look } = conversion;
  const key = [encoding, transform, srgb, gamut, ...lookWords(look)].join();
  let engine = engines.get(key);
  if (!engine) {
    const spare = engines.size === MAX_ENGINES ? engines.pop() : undefined;
    engines.set(key, (engine = (spare ?? new RenderEngine()).configure(conversion)));
  }
  return engine;
}

// Little CMS, compiled to WebAssembly, for profiles that are not ours. It is loaded on first use.
import { fromBase64 } from '../../base/bytes.ts';
import type { RenderingIntent } from '../../model/names.ts';
import { type Rgb, transformInPlace } from '../matrix.ts';
import { XYZ_TO_RIMM } from '../primaries.ts';

type Pointer = number;

/** The C functions themselves: the package's wrappers copy a profile to the stack, which a large one overflows. */
interface Lcms {
  HEAPU8: Uint8Array;
  HEAPF32: Float32Array;
  _malloc(bytes: number): Pointer;
  _free(memory: Pointer): void;
  _cmsOpenProfileFromMem(memory: Pointer, bytes: number): Pointer;
  _cmsCreateXYZProfile(): Pointer;
  _cmsCloseProfile(profile: Pointer): void;
  _cmsCreateTransform(
    from: Pointer,
    fromFormat: number,
    to: Pointer,
    toFormat: number,
    intent: number,
    flags: number,
  ): Pointer;
  _cmsDeleteTransform(transform: Pointer): void;
  _cmsDoTransform(transform: Pointer, input: Pointer, output: Pointer, pixels: number): void;
  cmsGetProfileInfoASCII(profile: Pointer, info: number, language: string, country: string): string;
}

// From lcms2.h.
const THREE_FLOATS = (1 << 22) | (3 << 3) | 4;
const XYZ_FLOATS = THREE_FLOATS | (9 << 16);
const NO_OPTIMISE = 0x100;
const DESCRIPTION = 0;
const INTENTS: Record<RenderingIntent, number> = { perceptual: 0, relative: 1, saturation: 2, absolute: 3 };

export interface ProfileTransform {
  /** The profile's own name for itself, or ''. */
  description: string;
  /** Three signals from 0 to 1 to linear ROMM, in place. Nothing is clipped. */
  toRomm(colour: Rgb): Rgb;
  /** The first step of that for many colours, in place: interleaved signals to XYZ. */
  toXyz(colours: Float32Array): void;
}

async function load(): Promise<Lcms> {
  const [{ instantiate }, { WASM_BASE64 }] = await Promise.all([
    import('lcms-wasm'),
    import('./lcms.generated.ts'),
  ]);
  const quiet = (): void => undefined;
  return (await instantiate({
    wasmBinary: fromBase64(WASM_BASE64),
    // Never opened, since the binary is given; but without it the module asks where it was loaded from.
    locateFile: (name) => name,
    print: quiet,
    printErr: quiet,
  })) as Lcms;
}

/** Converters and colour tables keep a transform for as long as they live, so the collector frees it. */
const unused = new FinalizationRegistry<() => void>((free) => free());
let loading: Promise<Lcms> | undefined;

/** For a profile of three channels. Null if Little CMS cannot use it. */
export async function openTransform(
  bytes: Uint8Array,
  intent: RenderingIntent,
): Promise<ProfileTransform | null> {
  const lcms = await (loading ??= load());
  const copy = lcms._malloc(bytes.length);
  lcms.HEAPU8.set(bytes, copy);
  const profile = lcms._cmsOpenProfileFromMem(copy, bytes.length);
  lcms._free(copy);
  if (!profile) return null;
  const xyz = lcms._cmsCreateXYZProfile();
  const transform = lcms._cmsCreateTransform(
    profile,
    THREE_FLOATS,
    xyz,
    XYZ_FLOATS,
    INTENTS[intent],
    NO_OPTIMISE,
  );
  const description = lcms.cmsGetProfileInfoASCII(profile, DESCRIPTION, 'en', 'US').trim();
  for (const opened of [profile, xyz]) lcms._cmsCloseProfile(opened);
  if (!transform) return null;

  const pixel = lcms._malloc(3 * Float32Array.BYTES_PER_ELEMENT);
  const at = pixel / Float32Array.BYTES_PER_ELEMENT;
  const opened: ProfileTransform = {
    description,
    toRomm(colour) {
      for (let i = 0; i < 3; i++) lcms.HEAPF32[at + i] = colour[i];
      lcms._cmsDoTransform(transform, pixel, pixel, 1);
      for (let i = 0; i < 3; i++) colour[i] = lcms.HEAPF32[at + i];
      transformInPlace(XYZ_TO_RIMM, colour);
      return colour;
    },
    toXyz(colours) {
      const copy = lcms._malloc(colours.byteLength);
      const first = copy / Float32Array.BYTES_PER_ELEMENT;
      lcms.HEAPF32.set(colours, first);
      lcms._cmsDoTransform(transform, copy, copy, colours.length / 3);
      colours.set(lcms.HEAPF32.subarray(first, first + colours.length));
      lcms._free(copy);
    },
  };
  unused.register(opened, () => {
    lcms._cmsDeleteTransform(transform);
    lcms._free(pixel);
  });
  return opened;
}

// From the scene to linear ROMM: the correction, then a tone curve or a user's input profile.
import type { ColourAdjustments } from '../../model/adjustments.ts';
import type { SceneRgb } from '../image-state.ts';
import type { Rgb } from '../matrix.ts';
import { sceneToCodes, type Transform, tripleToScene } from '../transforms.ts';
import { c1Of, c2Of, lumaOf, type Triple } from '../triple.ts';
import { corrector, isCorrected } from './correction.ts';
import { inputTransform } from './input-profiles.ts';
import type { ProfileTransform } from './lcms.ts';
import { clip, type Marks, rangeMarks } from './marks.ts';
import { render, toneCeiling } from './tone-curve.ts';

const TOP_CODE = 255;

export class Rendering {
  readonly #look: ColourAdjustments;
  readonly #transform: Transform;
  readonly #correct: (colour: Rgb) => Rgb;
  readonly #isCorrected: boolean;
  readonly #toneCeiling: number;
  readonly #profile: ProfileTransform | null;

  constructor(look: ColourAdjustments, transform: Transform) {
    this.#look = look;
    this.#transform = transform;
    this.#correct = corrector(look);
    this.#isCorrected = isCorrected(look);
    this.#toneCeiling = toneCeiling(look.tone);
    this.#profile = look.inputProfile && inputTransform(look.inputProfile);
  }

  /** Writes linear ROMM to `out`. */
  ofTriple(triple: Triple, out: Rgb): Marks {
    if (this.#profile) return this.profileSignals(triple, out) | throughProfile(out, this.#profile);
    return this.ofScene(tripleToScene(triple, this.#transform, out));
  }

  /** In place. A scene value past either end of the tone curve counts as clipped. */
  ofScene(scene: SceneRgb): Marks {
    if (this.#profile) return this.#sceneToSignals(scene) | throughProfile(scene, this.#profile);
    this.#correct(scene);
    const marks = rangeMarks(scene, 0, this.#toneCeiling);
    render(scene, this.#look.tone);
    return marks;
  }

  /** Writes to `out` what a profile is given for this triple: corrected Y, C1 and C2, from 0 to 1. */
  profileSignals(triple: Triple, out: Rgb): Marks {
    if (this.#isCorrected) return this.#sceneToSignals(tripleToScene(triple, this.#transform, out));
    out[0] = lumaOf(triple) / TOP_CODE;
    out[1] = c1Of(triple) / TOP_CODE;
    out[2] = c2Of(triple) / TOP_CODE;
    return 0;
  }

  /** A profile starts from PhotoYCC, so the corrected scene goes back to that, unrounded. */
  #sceneToSignals(scene: SceneRgb): Marks {
    this.#correct(scene);
    const marks = clip(sceneToCodes(scene, this.#transform), 0, TOP_CODE);
    for (let i = 0; i < 3; i++) scene[i] /= TOP_CODE;
    return marks;
  }
}

function throughProfile(signals: Rgb, profile: ProfileTransform): Marks {
  return clip(profile.toRomm(signals), 0, 1);
}

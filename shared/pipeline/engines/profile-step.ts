// The kernel's call to Little CMS, which alone reads a user's profile. One call takes a whole batch of new colours.
import { newColour } from '../../colour/image-state.ts';
import type { Conversion } from '../../colour/rendering/converter.ts';
import { inputTransform } from '../../colour/rendering/input-profiles.ts';
import { Rendering } from '../../colour/rendering/rendering.ts';
import { TRANSFORMS } from '../../colour/transforms.ts';
import type { ColourKernel } from './colour-kernel.ts';

/** `applyProfile` of assembly/render.ts, or null for a look with no profile. */
export function profileStep(
  { memory, MISSED, XYZ, XYZ_MARKS }: ColourKernel,
  { look, transform }: Conversion,
): ((triples: number) => void) | null {
  if (!look.inputProfile) return null;
  const profile = inputTransform(look.inputProfile);
  const rendering = new Rendering(look, TRANSFORMS[transform]);
  const missed = new Uint32Array(memory.buffer, MISSED.value);
  const colours = new Float32Array(memory.buffer, XYZ.value);
  const marks = new Uint8Array(memory.buffer, XYZ_MARKS.value);
  const signals = newColour();
  return (triples) => {
    for (let i = 0; i < triples; i++) {
      marks[i] = rendering.profileSignals(missed[i], signals);
      for (let channel = 0; channel < 3; channel++) colours[3 * i + channel] = signals[channel];
    }
    profile.toXyz(colours.subarray(0, 3 * triples));
  };
}

import type { Bytes } from '../bytes.ts';
import type { Encoding } from '../colour/encodings.ts';
import type { ProfileChoice } from '../recipe.ts';
import {
  erimmProfile,
  fpRimmProfile,
  rimmProfile,
  rimmSceneProfile,
  rommProfile,
  srgbProfile,
} from './matrix-profiles.ts';

const PROFILES = {
  rimm: rimmProfile,
  erimm: erimmProfile,
  'rimm-scene': rimmSceneProfile,
  'fp-rimm': fpRimmProfile,
  romm: rommProfile,
  srgb: srgbProfile,
} satisfies Record<string, () => Bytes>;

export type ProfileName = keyof typeof PROFILES;
export const PROFILE_NAMES = Object.keys(PROFILES) as ProfileName[];

const made: Partial<Record<ProfileName, Bytes>> = {};

/** The result is shared: do not change or transfer it. */
export function profileBytes(name: ProfileName): Bytes {
  return (made[name] ??= PROFILES[name]());
}

/** The profile that a file of this encoding embeds. No matrix profile can describe PhotoYCC. */
export function embeddedProfile({ family }: Encoding, choice: ProfileChoice): ProfileName | null {
  if (family === 'photoycc') return null;
  return family === 'rimm' && choice === 'scene' ? 'rimm-scene' : family;
}

import type { ProfileName } from '../../shared/icc/profile-names.ts';

/** Hands the profile to the host as a download. */
export async function saveProfile(name: ProfileName): Promise<void> {
  const { profileBytes } = await import('../../shared/icc/profiles.ts');
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([profileBytes(name)], { type: 'application/vnd.iccprofile' }));
  link.download = `pacvault-${name}.icc`;
  link.click();
  URL.revokeObjectURL(link.href);
}

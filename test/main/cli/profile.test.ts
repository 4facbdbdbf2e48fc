import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { profileBytes } from '../../../shared/icc/profiles.ts';
import { pacvault } from '../../support/pacvault.ts';
import { scratch } from '../../support/scratch.ts';

test('a profile is written to a new folder, and may replace another profile', async () => {
  const out = join(scratch(), 'new/profile.icc');
  for (const name of ['rimm-scene', 'photoycc-to-rimm']) {
    expect(await pacvault('profile', name, '--out', out)).toMatchObject({ status: 0, stdout: '' });
    expect(readFileSync(out).equals(profileBytes(name))).toBe(true);
  }
});

test('anything else of that name is left alone', async () => {
  const folder = scratch({ 'IMG0001.PCD': 'precious' });
  for (const out of [join(folder, 'IMG0001.PCD'), folder]) {
    expect(await pacvault('profile', 'srgb', '--out', out)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('left alone'),
    });
  }
  expect(readFileSync(join(folder, 'IMG0001.PCD'), 'utf8')).toBe('precious');
});

test('an unknown name is a wrong call that lists the profiles', async () => {
  expect(await pacvault('profile', 'cmyk', '--out', join(scratch(), 'x.icc'))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('rimm, erimm, rimm-scene, fp-rimm, romm, srgb, photoycc-to-rimm'),
  });
});

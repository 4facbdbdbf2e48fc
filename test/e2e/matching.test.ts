import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { altered, PHOTO_FOLDER, PHOTOS, scanOf } from '../support/altered-photos.ts';
import { judge } from '../support/needs.ts';
import { pacvault } from '../support/pacvault.ts';
import { scratch } from '../support/scratch.ts';
import { openLibrary } from './support/library.ts';
import { chooseMenu, choosePath, expectAccessible, windowTest } from './support/window.ts';

windowTest(
  PHOTO_FOLDER,
  'gm',
  'exiftool',
)('a second scan is found, and old JPEGs give their captions', async () => {
  const [first, second, third] = PHOTOS;
  const folder = scratch({
    'One/IMG0001.PCD': scanOf(first),
    'One/IMG0002.PCD': scanOf(second),
    'Two/IMG0001.PCD': scanOf(first, '-flip', [1.4, 1, 0.7]),
    'old/web/1994.010.JPG': altered(second, '-resize 300 -rotate 90', 'jpeg'),
    'old/stranger.jpg': altered(third, '-resize 300', 'jpeg'),
    'old/broken.jpg': 'not a picture',
  });
  const collection = join(folder, 'collection');
  judge(
    'exiftool',
    '-overwrite_original',
    '-IPTC:Caption-Abstract=Hats, Åberg',
    join(folder, 'old/web/1994.010.JPG'),
  );
  await pacvault('import', join(folder, 'One'), '--collection', collection);
  // A linked disc that has been put away is still compared.
  await pacvault('import', join(folder, 'Two'), '--link', '--collection', collection);
  rmSync(join(folder, 'Two'), { recursive: true });
  const { page, stored, press } = await openLibrary(collection);

  await chooseMenu(page, 'Describe', 'Find slides scanned twice…');
  await page.getByText('Among 3 pictures, 1 group looks like one slide.').waitFor();
  await page.getByLabel('Reject IMG0001.PCD of Two').press('Space');
  await expect.poll(() => stored('flag')).toEqual(['none', 'none', 'rejected']);
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Select all 2 in the grid' }).press('Enter');
  await page.getByText('2 pictures selected').waitFor();

  await choosePath(page, join(folder, 'old'), () =>
    chooseMenu(page, 'Describe', 'Match a folder of old JPEGs…'),
  );
  for (const text of ['1 of 2 JPEGs matched', '1 JPEG matched no scan', '1 picture could not be compared'])
    await page.getByText(text).waitFor();
  await expect
    .poll(() => page.getByRole('list', { name: 'Matches' }).innerText())
    .toMatch(/^One\s+IMG0002\.PCD\s[^]*1994\.010\.JPG/);
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Take names and captions…' }).press('Enter');
  await page.getByRole('cell', { name: 'Hats, Åberg' }).waitFor();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Take names and captions', exact: true }).press('Enter');
  await expect.poll(() => page.getByRole('dialog').count()).toBe(0);
  expect(stored("identifier || '|' || description")).toEqual(['|', '1994.010|Hats, Åberg', '|']);
  await press('Control+z');
  await expect.poll(() => stored('identifier || description')).toEqual(['', '', '']);
});

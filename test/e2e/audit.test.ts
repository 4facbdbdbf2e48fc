import { expect } from 'vitest';
import { EXACT, rasterOf } from '../shared/recovery/masters.ts';
import { makeOutput } from '../support/outputs.ts';
import { scratch } from '../support/scratch.ts';
import { chooseMenu, expectAccessible, openWindow, windowTest } from './support/window.ts';

windowTest()('any folder is audited from the File menu, with no collection open', async () => {
  const file = async (spec) => (await makeOutput({ ...EXACT, ...spec })).bytes;
  const changed = await file({});
  (await rasterOf(changed)).samples[3 * 5] += 9;
  const folder = scratch({
    'a.tif': await file({}),
    'b.tif': changed,
    'c.tif': await file({ encoding: 'srgb' }),
  });
  const page = await openWindow({ viewport: { width: 1280, height: 720 } });
  await chooseMenu(page, 'File', 'Audit masters…');
  const field = page.getByLabel('Folder to audit');
  await field.fill('Deposit');
  await field.press('Enter');
  expect(await field.evaluate((input) => input.validationMessage)).toMatch('whole path');
  await field.fill(folder);
  await page.getByRole('button', { name: 'Audit', exact: true }).click();
  await page.getByText('1 of 3 files proved lossless. 1 file needs attention.').waitFor();
  await page.getByText('the pixel at 5, 0 has changed').waitFor();
  await expectAccessible(page);

  await page.keyboard.press('Escape');
  await page.getByText('1 proved lossless, 1 with no proof, 1 damaged').waitFor();
  await page.getByRole('button', { name: 'Show results' }).click();
  await page.getByText('Renderings and other files with no proof (1)').click();
  await page.getByText('It is a rendering').waitFor();
});

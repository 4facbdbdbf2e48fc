import { globSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { judge, PORTRAIT } from '../support/needs.ts';
import { pacvault } from '../support/pacvault.ts';
import { scratch } from '../support/scratch.ts';
import { choosePath, expectAccessible, openWindow, windowTest } from './support/window.ts';

windowTest(PORTRAIT, 'gm')(
  'the real scan is imported, seen upright and exported as the command line would',
  async () => {
    const folder = scratch();
    const page = await openWindow();
    await choosePath(page, PORTRAIT, () =>
      page.getByRole('button', { name: 'Import a disc or folder' }).click(),
    );
    await page.getByRole('button', { name: 'Create and import' }).click();

    await page.getByText('Portrait.PCD').first().waitFor();
    const thumbnail = page.locator('main img').first();
    await expect
      .poll(() => thumbnail.evaluate((image) => [image.naturalWidth, image.naturalHeight]))
      .toEqual([256, 384]);
    await page.getByText('2048 × 3072').first().waitFor();

    const uploads = [];
    page.context().on('request', (request) => request.method() === 'PUT' && uploads.push(request.url()));
    await page.getByRole('button', { name: 'Export…' }).click();
    await page.getByLabel('Export to').fill(join(folder, 'window'));
    await page.getByLabel('Recipe', { exact: true }).selectOption('master');
    await page.getByText('Extended-range masters would lose nothing').waitFor();
    await page.getByText('Change formats, colour and text').click();
    await page.getByLabel('Kind of file').selectOption('rimm16');
    await page.getByRole('button', { name: 'Export', exact: true }).click();
    await page.getByText('Exporting finished: 1 done').waitFor();
    await page.getByText(/^1 master lost 3,\d{3} pixels/).waitFor();
    expect(uploads).toEqual([]);

    const { json } = await pacvault('convert', PORTRAIT, '--out', join(folder, 'cli'), '--json');
    const [exported] = globSync(join(folder, 'window/**/*.tif'));
    const samples = (file) => judge('gm', 'convert', file, '-depth', '16', 'rgb:-');
    expect(samples(exported).equals(samples(json[0].output))).toBe(true);
  },
);

windowTest()('the first screen leads to a sample disc with no configuration', async () => {
  const page = await openWindow();
  await page.getByRole('button', { name: 'Open a collection' }).waitFor();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Try a sample disc' }).click();
  await page.getByText('Importing finished: 12 done').waitFor();
  await page.getByText('IMG0012.PCD').waitFor();

  // More than the browser host leaves to the page's workers.
  const out = scratch();
  await page.getByRole('button', { name: 'Export…' }).click();
  await page.getByLabel('Export to').fill(out);
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  await page.getByText('Exporting finished: 12 done').waitFor();
  expect(globSync(join(out, 'master/*.tif'))).toHaveLength(12);
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { collectionOf, openLibrary } from './support/library.ts';
import { chooseMenu, expectAccessible, windowTest } from './support/window.ts';

const strict = { strict: true };

windowTest()('a project is seen at a glance, and what is left of it is found', async () => {
  const { folder, collection } = await collectionOf(
    { 'Disc 10': 2, 'Disc 2': 3, 'Disc 3': 1 },
    (bytes, disc) => (disc === 'Disc 3' ? 'scratched' : bytes),
  );
  const { page, db, grid, cells, press, stored, heading } = await openLibrary(collection);
  const shows = (count) => expect.poll(() => cells.count()).toBe(count);
  const button = (name) => page.getByRole('button', { name, exact: true });
  db.exec("UPDATE pictures SET identifier = '1994.1', title = 'נמל יפו' WHERE number = 1");

  // Disc 2 comes first, and each disc starts a line of the grid.
  await grid.getByText('3 pictures').waitFor();
  await press('ArrowRight ArrowDown');
  await expect
    .poll(() => grid.getByRole('option', { selected: true }).getAttribute('aria-posinset'))
    .toBe('5');
  await press('Home i');
  await page.getByLabel('Inspected by').fill('Second');
  await press('Enter');
  await page.getByRole('button', { name: /^Pass/ }).waitFor();
  await press('5 x');
  await expect.poll(() => stored('inspection')).toContain('fail');
  await press('Escape');
  await grid.getByRole('img', { name: 'Failed inspection: Dust' }).waitFor();
  await press('Control+e');
  await page.getByText(/1 picture failed inspection/).waitFor();
  await press('Escape');

  await press('l');
  const rows = page.getByRole('grid', { name: 'Discs' }).getByRole('row');
  const texts = async () =>
    (await rows.allInnerTexts()).slice(1).map((row) => row.replace(/\s+/g, ' ').trim());
  await expect
    .poll(texts)
    .toEqual([
      'Disc 2 3 – 0 1 1 1 0 0 0 None known',
      'Disc 3 0 – 0 0 0 0 0 0 0 1 problem',
      'Disc 10 2 – 0 1 0 0 0 0 0 None known',
      'Total of 3 discs 5 – 0 2 1 1 0 0 0 1',
    ]);
  await expectAccessible(page, strict);
  await press('x ArrowDown Enter');
  await page.getByText('IMG0001.PCD could not be read').waitFor();
  await expectAccessible(page, strict);
  await page.getByLabel('Why they are accepted').fill('The slides survive');
  await press('Enter');
  await button('Reopen').waitFor();
  await button('Close').click();
  await button('1 accepted').waitFor();
  expect(stored('flag')).not.toContain('rejected');
  await button('Save as a spreadsheet…').click();
  await page.getByLabel('Save as').fill(join(folder, 'discs.csv'));
  await press('Enter');
  await page.getByText(/^Saved /).waitFor();
  expect(readFileSync(join(folder, 'discs.csv'), 'utf8')).toContain('The slides survive');

  await button('2 described in all').click();
  await shows(2);
  await page.getByLabel('Described', { exact: true }).selectOption('No title');
  await shows(3);
  await button('Save the search').click();
  await page.getByRole('dialog').getByLabel('Name').fill('Untitled');
  await expectAccessible(page, strict);
  await press('Enter');
  const albums = page.getByRole('listbox', { name: 'Albums and saved searches' });
  await albums.getByRole('option', { name: 'Untitled', selected: true }).waitFor();
  await button('Clear the filters').click();
  await shows(5);
  await cells.first().click();
  await press('b');
  await page.getByRole('dialog').getByLabel('Name').fill('Show');
  await press('Enter');
  await albums.getByRole('option', { name: 'Show 1' }).click();
  await shows(1);
  await expectAccessible(page, strict);
  await chooseMenu(page, 'File', 'Print a contact sheet');
  await page.frameLocator('iframe').getByText('1994.1').waitFor();
  await expectAccessible(page, strict);
  await button('Close').click();

  const edge = page.getByRole('separator', { name: 'Width of the right panel' });
  await edge.press('ArrowLeft');
  expect((await page.getByRole('complementary', { name: 'Inspector' }).boundingBox()).width).toBe(320);
  expect(await heading()).toBe('IMG0001.PCD');
  await press('F7');
  await expect
    .poll(() => JSON.parse(readFileSync(join(collection, 'cache/window.json'))).sidebar.hidden)
    .toBe(true);
  await page.reload();
  await shows(5);
  expect([await edge.getAttribute('aria-valuenow'), await page.getByRole('navigation').count()]).toEqual([
    '320',
    0,
  ]);

  await press('e');
  const [title, size] = await Promise.all(
    ['bdi', '.muted'].map((part) => page.locator('.workspace .bar').locator(part).first().boundingBox()),
  );
  expect(title.x + title.width).toBeLessThanOrEqual(size.x);

  await press('F1');
  await page.getByRole('article').getByRole('link', { name: 'Reviewing' }).first().click();
  await expect
    .poll(() =>
      page
        .getByRole('article')
        .locator('img')
        .first()
        .evaluate((image) => image.naturalWidth),
    )
    .toBeGreaterThan(0);
  await expectAccessible(page, strict);
});

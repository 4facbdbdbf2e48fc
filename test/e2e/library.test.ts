import { globSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { pacvault } from '../support/pacvault.ts';
import { imagePac } from '../support/pictures.ts';
import { scratch } from '../support/scratch.ts';
import { collectionOf, holdBack, openLibrary, regainFocus } from './support/library.ts';
import { chooseMenu, choosePath, expectAccessible, windowTest } from './support/window.ts';

windowTest()('keys mark, select and undo in order, however slow the catalogue is', async () => {
  const { collection } = await collectionOf({ Harbour: 6 });
  const { page, cells, heading, stored, press } = await openLibrary(collection);
  await expectAccessible(page);

  await page.getByLabel('Advance after marking').check();
  const release = await holdBack(page, '**/pictures/edit');
  await press('p x 3 ArrowLeft 4 p ArrowLeft u');
  await cells.nth(2).getByRole('img', { name: '4 stars' }).waitFor();
  expect(stored('rating')).toEqual([0, 0, 0, 0, 0, 0]);
  release();
  await expect.poll(() => stored('rating')).toEqual([0, 0, 4, 0, 0, 0]);
  await press('Control+z Control+z Control+z Control+Shift+z Control+Shift+z Shift+A');
  await page.getByText('Redone: Pick').waitFor();
  expect(stored('flag')).toEqual(['picked', 'rejected', 'none', 'picked', 'none', 'none']);
  expect(await heading()).toBe('IMG0005.PCD');

  await press('Home Shift+ArrowRight Control+ArrowRight Control+ArrowRight');
  await cells.nth(5).click({ modifiers: ['Control'] });
  await press('2');
  await expect.poll(() => stored('rating')).toEqual([2, 2, 4, 0, 0, 2]);

  // Outside the grid a mark is for the picture on show alone.
  await press('e 5');
  await expect.poll(() => stored('rating')).toEqual([2, 2, 4, 0, 0, 5]);
  await page.getByRole('listbox', { name: 'Filmstrip' }).getByRole('option', { name: 'IMG0003.PCD' }).click();
  await expect.poll(heading).toBe('IMG0003.PCD');
  await expectAccessible(page);

  // A focused button keeps Enter, which otherwise opens the picture.
  await press('g');
  await page.getByRole('button', { name: '1 star', exact: true }).press('Enter');
  await expect.poll(() => stored('rating')[2]).toBe(1);
  await page.getByLabel('Thumbnail size').click();
  await cells.nth(0).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Reject' }).click();
  await expect.poll(() => stored('flag')[0]).toBe('rejected');

  // Each mark takes its picture out of this filter, so the same key goes to the next.
  await page.getByLabel('Flag', { exact: true }).selectOption('Unflagged');
  await page.getByText('3 pictures · filtered').waitFor();
  await cells.nth(0).click();
  await press('p x p');
  await page.getByText('No pictures match').waitFor();
  expect(stored('flag')).toEqual(['rejected', 'rejected', 'picked', 'picked', 'rejected', 'picked']);

  await press('?');
  await page.getByRole('dialog').getByText('Ctrl+Shift+Z').waitFor();
  await expectAccessible(page);
  await press('Escape');

  await page.reload();
  await expect.poll(() => page.getByLabel('Thumbnail size').inputValue()).toBe('260');
});

windowTest()('a command waits for the selection that earlier keys are still making', async () => {
  const { collection } = await collectionOf({ Harbour: 3 });
  const { page, stored, press } = await openLibrary(collection);
  const release = await holdBack(page, '**/pictures/ids');
  await press('Control+a m Control+e');
  release();
  await page.getByRole('radio', { name: 'Selection (3)', checked: true }).waitFor();
  await expect.poll(() => stored("adjustments ->> '$.mirror'")).toEqual([1, 1, 1]);
});

windowTest()('a key pressed during an undo starts from what that restores', async () => {
  const { collection } = await collectionOf({ Harbour: 1 });
  const { page, stored, press } = await openLibrary(collection);
  const release = await holdBack(page, '**/pictures/edit');
  await press('[ Control+z [ p');
  release();
  await expect.poll(() => stored('flag')).toEqual(['picked']);
  expect(stored("adjustments ->> '$.rotate'")).toEqual([90]);
});

windowTest()('turning a selection and exporting wait for the edits before them', async () => {
  const { folder, collection } = await collectionOf({ Harbour: 2 });
  const { page, field, stored, press } = await openLibrary(collection);
  const out = join(folder, 'out');
  const release = await holdBack(page, '**/pictures/edit');
  await field('Title').fill('Quay');
  await press('Enter [ Control+a [ Control+e');
  await field('Export to').fill(out);
  await page.getByLabel('Recipe', { exact: true }).selectOption('web');
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  release();
  await page.getByText('Exporting finished: 2 done').waitFor();
  expect(stored("adjustments ->> '$.rotate'")).toEqual([180, 90]);
  const titled = globSync('**/*.jpg', { cwd: out }).filter((file) =>
    readFileSync(join(out, file)).includes('Quay'),
  );
  expect(titled).toHaveLength(1);
});

windowTest()('what is typed is saved as typed, to the pictures that it was typed for', async () => {
  const { folder, collection } = await collectionOf({ Harbour: 3, Market: 1 });
  const { page, db, grid, cells, heading, field, stored, press } = await openLibrary(collection);

  await field('Title').fill('<b>x</b> café');
  await cells.nth(1).click();
  await grid.getByText('<b>x</b> café').waitFor();
  expect(await field('Title').inputValue()).toBe('');
  await field('Title').fill('Never mind');
  await press('Escape');
  await field('Identifier').fill('1994.010');
  await press('Enter');
  await expect.poll(() => stored('identifier')).toEqual(['', '1994.010', '', '']);
  expect(stored('title')).toEqual(['<b>x</b> café', '', '', '']);

  await press('Control+a');
  await expect.poll(() => field('Title').getAttribute('placeholder')).toBe('Several values');
  await field('Title').fill('a');
  await field('Title').fill('');
  await field('Creator').fill('Studio Åberg');
  await press('Enter');
  await expect.poll(() => stored('creator')).toEqual(Array(4).fill('Studio Åberg'));
  expect(stored('title')[0]).toBe('<b>x</b> café');
  await expectAccessible(page);
  await chooseMenu(page, 'Edit', 'Undo change creator');
  await expect.poll(() => stored('creator')).toEqual(['', '', '', '']);
  await expect.poll(() => field('Creator').inputValue()).toBe('');

  // The picture leaves the search while its next field is being typed in.
  await press('Control+f');
  await page.getByRole('searchbox', { name: 'Search' }).fill('CAFE');
  await page.getByText('1 picture · filtered').waitFor();
  await field('Title').fill('Quay');
  await field('Notes').fill('Seen from');
  await page.getByText('No pictures match').waitFor();
  await page.keyboard.type(' pier 3');
  await page.getByRole('button', { name: 'Show all pictures' }).click();
  await expect.poll(() => stored('notes')).toEqual(['Seen from pier 3', '', '', '']);
  expect(await page.getByRole('searchbox', { name: 'Search' }).inputValue()).toBe('');

  // The command line moves the current picture in the order, under a draft.
  await page.getByLabel('Sort by').selectOption('Title');
  await grid.getByText('1994.010').click();
  await expect.poll(heading).toBe('IMG0002.PCD');
  await field('Date').fill('c. 19');
  const sheet = join(scratch({ 'sheet.csv': 'identifier,title,date\n1994.010,Anchor,1900\n' }), 'sheet.csv');
  await pacvault('metadata', 'import', sheet, '--collection', collection);
  await regainFocus(page);
  await expect.poll(() => field('Title').inputValue()).toBe('Anchor');
  expect(await cells.first().textContent()).toContain('Anchor');
  await page.keyboard.type('20\n');
  await expect.poll(() => stored('date')).toEqual(['', 'c. 1920', '', '']);

  await field('Label').fill('Whitby, 1995');
  await field('Box').fill('007');
  await field('Condition').fill('Scratched');
  await page.getByRole('option', { name: 'Whitby, 1995' }).click();
  await expect
    .poll(() => db.prepare('SELECT label, box, condition FROM discs ORDER BY id').raw().get())
    .toEqual(['Whitby, 1995', '007', 'Scratched']);
  await page
    .getByRole('listitem')
    .filter({ hasText: join(folder, 'Harbour', 'IMG0002.PCD') })
    .first()
    .waitFor();

  await field('Rights').fill('Public domain');
  await page.reload();
  await expect.poll(() => stored('rights')).toEqual(['', 'Public domain', '', '']);
});

windowTest()('filters, badges and the inspector tell the state of each picture', async () => {
  const fine = imagePac({ level: '4base', scannedAt: new Date('1997-02-03T09:00:00Z'), filmTerm: 55 });
  const { collection } = await collectionOf({ Harbour: 2, Market: 1 }, (bytes, disc) =>
    disc === 'Market' ? fine.subarray(0, 850_000) : bytes,
  );
  const { page, db, cells, heading, press } = await openLibrary(collection);
  const shows = (count) => expect.poll(() => cells.count()).toBe(count);
  db.exec("UPDATE pictures SET rating = 3, exported_at = '2025-01-02T12:00:00Z' WHERE number = 2");
  db.exec(
    "UPDATE pictures SET clipped_pixels = 9, survey = json_set(survey, '$.clippedPixels', 9) WHERE number = 2",
  );
  rmSync(join(collection, db.prepare('SELECT path FROM pictures WHERE number = 2').pluck().get()));
  await pacvault('verify', '--collection', collection);
  await regainFocus(page);
  for (const name of ['3 stars', 'Exported', 'Extreme colours'])
    await cells.nth(1).getByRole('img', { name }).waitFor();
  await cells.nth(2).getByRole('img', { name: 'Damaged' }).waitFor();
  expect(await page.locator('dt:text("Last checked") + dd').textContent()).toMatch(/^\d+ \w+ \d{4}/);
  await cells.nth(1).click();
  await page.getByText('Fixity check failed').waitFor();

  await page.getByRole('button', { name: 'More filters' }).click();
  const filters = page.getByRole('navigation');
  for (const [label, option, count] of [
    ['Stars', '2 or more', 1],
    ['Damage', 'Sound', 2],
    ['Clipping', 'Extreme colours', 1],
    ['Exported', 'Not yet', 2],
    ['Film', { index: 1 }, 1],
    ['Scanner', 'Test', 2],
    ['Level', '4Base', 1],
  ]) {
    await filters.getByLabel(label, { exact: true }).selectOption(option);
    await shows(count);
    await page.getByRole('button', { name: 'Clear the filters' }).click();
    await shows(3);
  }
  await page.getByLabel('Scanned from').fill('1996-01-01');
  await shows(1);
  await page.getByText('The best sound level is Base.').first().waitFor();
  await expectAccessible(page);
  await page.getByLabel('Scanned until').fill('1997-02-02');
  await page.getByRole('button', { name: 'Show all pictures' }).click();

  await page.getByLabel('Sort by').selectOption('Stars');
  await page.getByRole('button', { name: 'Reverse the order' }).click();
  await expect.poll(heading).toBe('IMG0002.PCD');
  await page.getByRole('option', { name: 'Harbour' }).click();
  await shows(2);
  await press('ArrowDown');
  await shows(1);
});

windowTest()('a drop is imported where its path is known, and a failure says what to do', async () => {
  const { collection } = await collectionOf({ Harbour: 1 });
  const { page, grid, cells, press } = await openLibrary(collection, { tolerate: /409/ });
  const drop = (uri) =>
    page.evaluate((uri) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([], 'disc'));
      if (uri) dataTransfer.setData('text/uri-list', uri);
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    }, uri);
  await drop('');
  await page.getByText('Click Import… and choose it there.').waitFor();
  const folder = scratch({ 'Été 100%/SLIDE.PCD': imagePac({ seed: 5 }) });
  await drop(`${pathToFileURL(join(folder, 'Été 100%'))}\r\n`);
  await grid.getByText('SLIDE.PCD').waitFor();

  const refuse = (route) => route.fulfill({ status: 409, json: { message: 'The disk is full.' } });
  await page.route('**/pictures/edit', refuse, { times: 1 });
  await press('p');
  await page.getByRole('alert').getByText('The disk is full.').waitFor();
  await expect.poll(() => grid.getByRole('img', { name: 'Picked' }).count()).toBe(0);

  await page.route('**/pictures/page', refuse);
  await regainFocus(page);
  await page.getByText('The pictures cannot be shown').waitFor();
  await page.unroute('**/pictures/page');
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect.poll(() => cells.count()).toBe(2);
});

windowTest()('a curator who moves while the window is going to a new disc stays there', async () => {
  const { collection } = await collectionOf({ Harbour: 2 });
  const { page, heading, press } = await openLibrary(collection);
  const folder = scratch({ 'Market/SLIDE.PCD': imagePac({ seed: 5 }) });
  const release = await holdBack(page, '**/pictures/ids');
  const asked = page.waitForRequest('**/pictures/ids');
  await choosePath(page, join(folder, 'Market'), () => chooseMenu(page, 'File', 'Import a disc or folder'));
  await asked;
  await press('ArrowRight');
  release();
  await expect.poll(heading).toBe('IMG0002.PCD');
  await page.getByText('Importing finished: 1 done').waitFor();
  await page.waitForTimeout(500);
  expect(await heading()).toBe('IMG0002.PCD');
});

windowTest()('each of 200,000 pictures can be reached, though they pass the limit on height', async () => {
  const { collection } = await collectionOf({ Harbour: 1 });
  const { page, grid, cells, heading, press } = await openLibrary(collection, { deviceScaleFactor: 2 });
  const total = 200_000;
  await page.route('**/pictures/page', async (route) => {
    const { query, offset, limit } = route.request().postDataJSON();
    if (query.damaged) return route.fallback();
    const [real] = (await (await route.fetch({ postData: { query: {}, offset: 0, limit: 1 } })).json())
      .pictures;
    const pictures = Array.from({ length: limit }, (_, i) => ({ ...real, file: `No. ${offset + i + 1}` }));
    await route.fulfill({ json: { total, pictures } });
  });
  await regainFocus(page);
  await page.getByText('200,000 pictures').waitFor();
  await page.getByLabel('Thumbnail size').fill('400');

  const isInView = (text) =>
    grid.getByText(text, { exact: true }).evaluate((caption) => {
      const { x, y } = caption.getBoundingClientRect();
      return document.elementFromPoint(x + 1, y + 1) === caption;
    });
  await grid.evaluate((list) => (list.scrollTop = list.scrollHeight));
  await expect.poll(() => isInView('No. 200000')).toBe(true);
  expect(await cells.count()).toBeLessThan(20);

  // The grid's height changes in the same way when a job's bar comes or goes.
  const { width, height } = page.viewportSize();
  await page.setViewportSize({ width, height: height + 40 });
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  expect(await grid.getByText('No. 200000', { exact: true }).count()).toBe(1);

  await grid.focus();
  await press('End ArrowUp');
  await expect.poll(heading).toBe('No. 199998');
  await press('Home');
  await expect.poll(() => isInView('No. 1')).toBe(true);
});

windowTest()('nothing is asked of a collection while it is being closed', async () => {
  const { collection } = await collectionOf({ One: 3 });
  const { page, press, stored } = await openLibrary(collection);
  await page.route('**/api/collection/close', async (route) => {
    const response = await route.fetch();
    await press('ArrowRight p');
    await regainFocus(page);
    await page.waitForTimeout(500);
    await route.fulfill({ response });
  });
  await press('x');
  await chooseMenu(page, 'File', 'Close the collection');
  await page.getByRole('button', { name: 'Try a sample disc' }).waitFor();
  expect([await page.getByRole('alert').count(), stored('flag')]).toEqual([0, ['rejected', 'none', 'none']]);
});

windowTest()('a collection is not closed under a request that is still on its way', async () => {
  const { collection } = await collectionOf({ One: 1 });
  const { page, press } = await openLibrary(collection);
  const release = await holdBack(page, '**/review/preferences');
  await press('F8 F7');
  await chooseMenu(page, 'File', 'Close the collection');
  await page.waitForTimeout(500);
  release();
  await page.getByRole('button', { name: 'Try a sample disc' }).waitFor();
  expect(JSON.parse(readFileSync(join(collection, 'cache/window.json'))).sidebar.hidden).toBe(true);
});

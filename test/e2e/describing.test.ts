import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { collectionOf, openLibrary } from './support/library.ts';
import { browserTest, chooseMenu, expectAccessible, windowTest } from './support/window.ts';

windowTest()('a disc is captioned, numbered, given keywords and corrected from the keyboard', async () => {
  const { collection } = await collectionOf({ Harbour: 3, Market: 1 });
  const { page, field, stored, press } = await openLibrary(collection);
  const holds = (column, values) => expect.poll(() => stored(column)).toEqual(values);
  const type = (text) => page.keyboard.type(text);
  const dialog = page.getByRole('dialog');

  await press('t');
  await type('Whitby pier');
  await press('PageDown Control+d');
  await type(' 2');
  await press('PageDown');
  await type('px');
  await press('Enter');
  await holds('title', ['Whitby pier', 'Whitby pier 2', 'px', '']);
  expect(new Set(stored('flag'))).toEqual(new Set(['none']));

  await field('Identifier').fill('1994.12.02');
  await press('Enter Home Shift+ArrowRight Shift+N');
  await field('Pattern').waitFor();
  await page.keyboard.type('1994.12.{n}');
  await dialog.getByLabel('Pad to digits').fill('2');
  await dialog.getByText('would belong to more than one picture: "1994.12.02"').waitFor();
  await expectAccessible(page);
  await press('Enter');
  await holds('identifier', ['1994.12.01', '1994.12.02', '1994.12.02', '']);
  await dialog.waitFor({ state: 'detached' });

  await press('k');
  await field('Keywords to add').pressSequentially('fishing boats; quay\n');
  await dialog.getByText('2 of 2').first().waitFor();
  await press('Escape ArrowRight');
  await page.getByText('Duplicate identifier: also used by IMG0002.PCD of Harbour.').waitFor();
  await field('Keywords').pressSequentially('sea; BOA');
  await page.getByRole('option', { name: 'fishing boats' }).waitFor();
  await press('ArrowDown');
  await expectAccessible(page);
  await press('Enter Enter Shift+K');
  await dialog.getByText('3 pictures').waitFor();
  await dialog.getByRole('button', { name: 'Rename fishing boats' }).press('Enter');
  await type('cobles\n');
  await holds('keywords', ['cobles; quay', 'cobles; quay', 'sea; cobles', '']);
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Search for sea' }).press('Enter');
  await page.getByText('1 picture · filtered').waitFor();
  await page.getByRole('button', { name: 'Clear the filters' }).press('Enter');
  await page.getByText('· filtered').waitFor({ state: 'detached' });

  await press('Control+Shift+F');
  await field('Find').fill('PIER');
  await field('Replace with').fill('quay');
  await dialog.getByRole('cell', { name: 'Whitby quay 2' }).waitFor();
  await press('Enter');
  await holds('title', ['Whitby quay', 'Whitby quay 2', 'px', '']);
  await dialog.waitFor({ state: 'detached' });
  await press('Control+z');
  await holds('title', ['Whitby pier', 'Whitby pier 2', 'px', '']);

  await chooseMenu(page, 'Describe', 'Fields of this collection…');
  await field('Name of a new field').fill('Donor');
  await press('Enter');
  await dialog.getByRole('button', { name: 'Rename Donor' }).waitFor();
  await expectAccessible(page);
  await press('Escape');
  await field('Donor').fill('Mrs Åberg');
  await press('Enter ArrowRight Shift+D');
  await holds('custom', ['{}', '{}', '{"1":"Mrs Åberg"}', '{"1":"Mrs Åberg"}']);
  expect([stored('title')[3], stored('identifier')[3]]).toEqual(['px', '']);

  await press('Control+e');
  await dialog.getByText(/country, donor\. Left out: notes/).waitFor();
  await press('Escape');

  // Each title takes its picture out of this search, and the next must not be passed over.
  await page.getByRole('searchbox', { name: 'Search' }).fill('whitby');
  await page.getByText('2 pictures · filtered').waitFor();
  await field('Title').fill('One');
  await press('PageDown');
  await page.getByText('1 picture · filtered').waitFor();
  await press('Control+d Enter');
  await holds('title', ['One', 'One', 'px', 'px']);
});

browserTest()('no text or crop is lost to Escape, another window, a lost host or a crash', async () => {
  const { collection } = await collectionOf({ Harbour: 2 });
  const { page, db, field, stored, press } = await openLibrary(collection, { tolerate: /422|ERR_FAILED/ });
  const holds = (column, values) => expect.poll(() => stored(column)).toEqual(values);
  const bar = page.getByRole('region', { name: 'Unsaved changes' });

  await field('Title').fill('Escaped');
  await press('Escape');
  await bar.getByText('Not saved: Title of IMG0001.PCD (Harbour).').waitFor();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Save it' }).click();
  await holds('title', ['Escaped', '']);

  await press('Escape Control+,');
  await page.getByRole('dialog').getByRole('textbox').first().pressSequentially('Registrar');
  await press('Escape');
  await page.getByText('Press Escape again to discard it.').waitFor();
  await press('Escape');
  await page.getByRole('dialog').waitFor({ state: 'detached' });

  db.exec("UPDATE pictures SET creator = 'Theirs' WHERE number = 1");
  await field('Creator').fill('Mine');
  await press('Enter');
  await page.getByText('Meanwhile this was changed to “Theirs”').waitFor();
  expect([stored('creator')[0], await field('Creator').inputValue()]).toEqual(['Theirs', 'Mine']);
  await page.getByRole('button', { name: 'Save it' }).click();
  await holds('creator', ['Mine', '']);
  // The note goes once the pictures have been fetched again, which the lost host below must not interrupt.
  await page.getByText('Meanwhile this was changed').waitFor({ state: 'detached' });

  await page.route('**/api/**', (route) => route.abort());
  await field('Date').fill('1920');
  await bar.getByText('Not saved: Date of IMG0001.PCD').waitFor();
  await press('Enter p');
  await bar.getByText('2 changes are not saved').waitFor();
  await bar.getByRole('button', { name: 'Review…' }).click();
  await page.getByText('Only this window has it.').waitFor();
  await expectAccessible(page);
  await press('Escape');
  await page.unroute('**/api/**');
  await holds('flag', ['picked', 'none']);
  expect(stored('date')).toEqual(['1920', '']);
  await bar.waitFor({ state: 'detached' });

  await press('r');
  await page.getByLabel('Shape').selectOption('Square');
  await page.getByRole('listbox', { name: 'Filmstrip' }).getByRole('option').last().click();
  await holds("round(adjustments ->> '$.crop.width', 2)", [0.67, null]);

  // A page that ends without a word leaves its draft for the next launch, which has another origin.
  await page.route('**/pictures/edit', (route) => route.abort());
  await expect.poll(() => readdirSync(join(collection, 'drafts'))).toEqual([]);
  await field('Notes').fill('Half a sent');
  await expect.poll(() => readdirSync(join(collection, 'drafts')).join()).toMatch(/\.json$/);
  const next = await openLibrary(collection);
  await next.press('ArrowRight');
  await expect.poll(() => next.field('Notes').inputValue()).toBe('Half a sent');
  await next.page.getByRole('button', { name: 'Save it' }).click();
  await holds('notes', ['', 'Half a sent']);
});

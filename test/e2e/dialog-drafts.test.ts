import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { collectionOf, openLibrary } from './support/library.ts';
import { windowTest } from './support/window.ts';

windowTest()('a note typed in a dialog outlasts Escape and the page, until it is used', async () => {
  const { collection } = await collectionOf({ Harbour: 2 }, (bytes, _, n) => (n === 2 ? 'scratched' : bytes));
  const { page, db, grid, field, press } = await openLibrary(collection);
  const [verdictNote, problemNote] = [field('Note, saved with the verdict'), field('Why they are accepted')];

  await press('i');
  await page.getByLabel('Inspected by').fill('Second');
  await press('Enter');
  await verdictNote.pressSequentially('Dust at the top');
  // Nothing waits between a dialog's Escape and the next key.
  await press('Escape Escape l');
  await page.getByRole('button', { name: '1 problem' }).click();
  await problemNote.pressSequentially('The slide survives');
  await press('Escape g');
  await grid.waitFor();
  await page.reload();

  await grid.getByText('IMG0001.PCD').waitFor();
  await press('l');
  await page.getByRole('button', { name: '1 problem' }).click();
  await expect.poll(() => problemNote.inputValue()).toBe('The slide survives');
  await problemNote.press('Enter');
  await page.getByRole('button', { name: 'Reopen' }).waitFor();
  await press('Escape g i');
  await page.getByLabel('Inspected by').fill('Second');
  await page.getByRole('button', { name: 'Resume' }).click();
  await expect.poll(() => verdictNote.inputValue()).toBe('Dust at the top');
  await page.locator('[data-picture]').waitFor();
  await page.getByRole('button', { name: /^Pass/ }).click();
  await expect.poll(() => db.prepare('SELECT note FROM inspections').pluck().get()).toBe('Dust at the top');
  await expect.poll(() => readdirSync(join(collection, 'drafts'))).toEqual([]);
});

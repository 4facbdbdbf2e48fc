import { expect } from 'vitest';
import { pacvault } from '../support/pacvault.ts';
import { collectionOf, openLibrary } from './support/library.ts';
import { chooseMenu, expectAccessible, windowTest } from './support/window.ts';

windowTest()('a sample is drawn, judged, left, resumed and recorded', async () => {
  const { collection } = await collectionOf({ Harbour: 12 });
  await pacvault('settings', '--collection', collection, '--operator', 'Importer');
  const { page, db, stored, press } = await openLibrary(collection);
  const view = page.getByRole('dialog', { name: 'Inspection of Harbour' });
  const shown = async (place) => {
    const id = db
      .prepare('SELECT id FROM inspections JOIN pictures ON id = picture_id ORDER BY number LIMIT 1 OFFSET ?')
      .pluck()
      .get(place);
    await view.locator(`[data-picture="${id}"]`).waitFor();
  };

  await chooseMenu(page, 'Picture', 'Inspect a sample');
  await page.getByLabel('Inspected by').fill('Second pair of eyes');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Draw a sample' }).click();
  await view.getByText('0 passed, 0 failed, 10 to go').waitFor();
  await shown(0);
  await press('p');
  await shown(1);
  await press('x');
  await view.getByText('Choose the defect first.').waitFor();
  await view.getByLabel('Note').fill('A hair <i>here</i>');
  await press('Enter 5 x');
  await shown(2);
  await expectAccessible(page);
  await view.getByRole('button', { name: 'Finish later' }).click();

  await page.reload();
  await page.getByText('12 pictures').waitFor();
  await press('i');
  await page.getByText('1 passed, 1 failed, 8 to go').waitFor();
  // Typing replaces the operator's name.
  await page.keyboard.type('Registrar');
  await page.getByRole('button', { name: 'Resume' }).click();
  for (let place = 2; place < 10; place++) {
    await shown(place);
    await view.getByRole('button', { name: 'Pass' }).click();
  }
  await view.getByText('Complete: 9 passed, 1 failed').waitFor();

  const events = db
    .prepare(
      "SELECT outcome, detail FROM events WHERE detail LIKE 'Inspected%' AND type = 'validation' ORDER BY id",
    )
    .raw()
    .all();
  expect(events).toEqual([
    ['success', 'Inspected at 100 % by Second pair of eyes: passed.'],
    ['failure', 'Inspected at 100 % by Second pair of eyes: failed (Dust). A hair <i>here</i>'],
    ...Array(8).fill(['success', 'Inspected at 100 % by Registrar: passed.']),
  ]);
  expect(new Set(stored('flag'))).toEqual(new Set(['none']));
});

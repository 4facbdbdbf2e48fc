import { cpSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { expectValidBag } from '../support/bags.ts';
import { scan } from '../support/collections.ts';
import { discFiles } from '../support/discs.ts';
import { pacvault } from '../support/pacvault.ts';
import { scratch } from '../support/scratch.ts';
import { browserTest, expectAccessible, openWindow } from './support/window.ts';

const MOST_STOPS = 80;

/** All that this test may do to the window. */
function keyboardOf(page) {
  const press = async (keys) => {
    for (const key of keys.split(' ')) await page.keyboard.press(key);
  };
  async function reach(target, key = 'Tab') {
    const element = await target.elementHandle();
    for (let stops = 0; stops < MOST_STOPS; stops++) {
      if (await element.evaluate((each) => each === document.activeElement)) return;
      await press(key);
    }
    throw new Error(`${key} does not reach ${target}.`);
  }
  return {
    press,
    reach,
    use: (target, key) => reach(target, key).then(() => press('Space')),
    async type(target, text, key) {
      await reach(target, key);
      await press('Control+a');
      await page.keyboard.insertText(text);
    },
  };
}

browserTest()('three discs go from import to a handed-over bag by keyboard alone', async () => {
  const folder = scratch();
  const [drive, collection, bag] = ['cdrom', 'Slides', 'Deposit'].map((name) => join(folder, name));
  function insert(disc) {
    rmSync(drive, { recursive: true, force: true });
    cpSync(scratch(discFiles({ pictures: [scan(disc)], serial: `94030100000${disc}` })), drive, {
      recursive: true,
    });
  }
  const page = await openWindow({ viewport: { width: 1280, height: 720 } });
  const { press, reach, use, type } = keyboardOf(page);
  const button = (name) => page.getByRole('button', { name });
  const field = (name) => page.getByRole('textbox', { name, exact: true });
  const closed = () => page.getByRole('dialog').waitFor({ state: 'detached' });

  insert(1);
  await use(button('Import a disc or folder'));
  await expect.poll(() => field('Path').inputValue()).not.toBe('');
  await type(field('Path'), drive);
  await press('Enter');
  await page.getByRole('heading', { name: 'Where should the collection go?' }).waitFor();
  await expectAccessible(page, { strict: true });
  await type(field('Name'), 'Slides');
  await type(field('Create it in'), folder);
  await press('Enter');

  for (const disc of [1, 2, 3]) {
    if (disc > 1) {
      insert(disc);
      await press('n');
    }
    // The label on offer is the new disc's, which is named after the drive until it is typed.
    await expect.poll(() => field('Label').inputValue()).toBe('cdrom');
    await press('t');
    await type(field('Title'), `Harbour ${disc}`);
    await type(field('Identifier'), `1994.${disc}`, 'Shift+Tab');
    await type(field('Label'), `Roll ${disc}`);
    await press('Enter');
    await page.getByRole('option', { name: `Roll ${disc}` }).waitFor();
  }

  await press('Control+a i');
  await type(field('Inspected by'), 'Second');
  await press('Enter');
  for (const passed of [0, 1, 2]) {
    await page.getByRole('dialog').locator('[aria-busy=false] [data-level][aria-busy=false]').waitFor();
    await press('p');
    await page
      .getByText(`${passed + 1} passed`)
      .first()
      .waitFor();
  }
  await press('Escape');
  await closed();

  await press('Control+e');
  await type(field('Export to'), bag);
  await use(page.getByRole('checkbox', { name: /BagIt bag/ }));
  await press('Enter');
  await page.getByText('Exporting finished: 3 done').waitFor();
  await reach(page.getByRole('menuitem', { name: 'File' }), 'Shift+Tab');
  await press('Enter');
  await reach(page.getByRole('menuitem', { name: 'Deliveries' }), 'ArrowDown');
  await press('Enter');
  await use(button('Hand over…'));
  await type(field('Handed to (optional)'), 'Repository');
  await press('Enter');
  await page.getByText(/^Handed over to Repository/).waitFor();
  await press('Escape');
  await closed();

  await press('l');
  await button('3 handed over in all').waitFor();
  // Nobody dismisses the finished jobs' bars.
  await page
    .getByText(/finished/)
    .first()
    .waitFor({ state: 'detached' });
  const done = { pictures: 1, described: 1, inspected: 1, exported: 1, handedOver: 1, problems: [] };
  expect((await pacvault('discs', '--collection', collection, '--json')).json).toMatchObject(
    [1, 2, 3].map((disc) => ({ label: `Roll ${disc}`, serial: `94030100000${disc}`, ...done })),
  );
  expect(readdirSync(join(bag, 'data/master'))).toHaveLength(3);
  expectValidBag(bag);
});

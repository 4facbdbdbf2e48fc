import { existsSync, globSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { writeSettings } from '../../main/catalog/settings.ts';
import { writeImagePac } from '../../shared/photocd/writing/writer.ts';
import { accepts, stocked } from '../support/deliveries.ts';
import { planesOf } from '../support/pictures.ts';
import { chooseMenu, expectAccessible, openWindow, windowTest } from './support/window.ts';

const viewport = { width: 1280, height: 720 };
const button = (page, name) => page.getByRole('button', { name, exact: true });

windowTest('sha512sum')(
  'a curator is advised, saves a recipe, makes a bag, reads its report and hands it over',
  async () => {
    const bright = writeImagePac(
      planesOf('base', (plane) => [255, 156, 200][plane]),
      {},
    );
    const { collection, out, edit } = await stocked(3, { files: { 'Roll/IMG0004.PCD': bright } });
    edit(0, { title: 'The <b>Quay</b>' });
    edit(2, { flag: 'rejected' });
    const page = await openWindow({ collection, viewport });
    await button(page, 'Export…').click();
    await page.getByLabel('Export to').fill(out);
    const summary = page.getByRole('region', { name: 'Before starting' });
    const expectSummary = (words) => expect.poll(() => summary.innerText()).toMatch(words);
    await expectSummary(/3 pictures as 9 files[^]*Nothing is lost/);
    await page.getByLabel('Recipe', { exact: true }).selectOption('master');
    await expectSummary(/3 pictures as 3 files[^]*Free space\s+[\d.]+ [MGT]B[^]*1 picture: rejected/);
    await expectSummary(
      /Plain\s+2 pictures\s+Extended-range\s+1 picture\s[^]*Extended-range masters would lose nothing/,
    );

    await page.getByText('Change formats, colour and text').click();
    await page.getByLabel('Kind of file').selectOption('rimm16');
    await expectSummary(/Plain masters would lose 393,216 pixels in 1 picture/);
    await page.getByText('More choices').click();
    await page.getByLabel('Profile').selectOption('scene');
    await page.getByText('looks a stop dark').waitFor();
    await expectAccessible(page);

    await page.getByLabel('Recipe', { exact: true }).selectOption('preservation');
    await page.getByRole('button', { name: 'Remove output 2' }).click();
    await button(page, 'Use extended range for all').click();
    await button(page, 'Save as…').click();
    await page.getByLabel('Name', { exact: true }).fill('House style');
    await button(page, 'Save').click();
    await button(page, 'Delete').waitFor();
    await page.getByLabel('File names').fill('{nonsense}');
    await page.getByRole('alert').getByText('unknown field').waitFor();
    await page.getByLabel('File names').fill('{number}_{title}');
    await page.getByLabel('Make a BagIt bag').check();
    await page.getByText('data/access/0001_the-b-quay-b.jpg').waitFor();
    await button(page, 'Export').click();
    await page.getByText('Exporting finished: 3 done').waitFor();
    expect(accepts('sha512sum', out, 'manifest-sha512.txt')).toBe(true);
    expect(readdirSync(join(out, 'data/access'))[0]).toBe('0001_the-b-quay-b.jpg');

    await button(page, 'Deliveries…').click();
    await page.getByText('House style · bag · 6 files').waitFor();
    await expectAccessible(page);
    await button(page, 'Open report').click();
    const report = page.frameLocator('iframe');
    await report.getByText('3 of 3 masters').waitFor();
    await report.getByText('The <b>Quay</b>').waitFor();
    await expect
      .poll(() =>
        report
          .locator('img')
          .first()
          .evaluate((image) => image.naturalWidth),
      )
      .toBe(384);
    await page.keyboard.press('Escape');
    await button(page, 'Hand over…').click();
    await page.getByLabel('Handed to').fill('State archive');
    await button(page, 'Mark as handed over').click();
    await page.getByText(/^Handed over to State archive/).waitFor();
  },
);

windowTest()(
  'an export that was killed is offered when the collection opens, and its failures can be retried',
  async () => {
    const { folder, collection, out, suffer } = await stocked(4, { flags: ['--link'] });
    await suffer({ kind: 'kill', at: 2 }, '--bag', '--level', 'base/16');
    const original = join(folder, 'Roll/IMG0004.PCD');
    renameSync(original, `${original}.away`);
    const page = await openWindow({ collection, viewport });
    await page.getByText('is unfinished, with 4 pictures to go').waitFor();
    await button(page, 'Resume export').click();
    await page.getByText('Exporting finished: 3 done, 1 failed').waitFor();
    await page.getByText('not yet a valid bag').waitFor();
    expect(existsSync(join(out, 'bagit.txt'))).toBe(false);

    renameSync(`${original}.away`, original);
    await chooseMenu(page, 'File', 'Deliveries…');
    await button(page, 'Retry failures').waitFor();
    await button(page, 'Retry failures').click();
    await page.getByText('Exporting finished: 1 done').waitFor();
    expect(readdirSync(join(out, 'data'))).toHaveLength(4);
    expect(existsSync(join(out, 'bagit.txt'))).toBe(true);
  },
);

windowTest()(
  'the dialog fits, shows what files disclose, packs for a repository, and remembers',
  async () => {
    const { collection, out, edit, inCatalog } = await stocked(2);
    edit(0, { identifier: 'TM 7', notes: 'Lent by a donor' });
    inCatalog((db) => writeSettings(db, { institution: 'Museum' }));
    const page = await openWindow({ collection, viewport });
    await page.locator('main').getByText('TM 7').first().click();
    await button(page, 'Export…').click();
    await page.getByLabel('Export to').fill(out);
    await page.getByText('Left out: notes.').waitFor();
    await page.getByLabel('Current picture').check();
    await page.getByLabel('File names').fill('{Identifier}');
    await page.getByLabel('Make a BagIt bag').check();
    await page.getByLabel('Layout').selectOption('APTrust');
    await page.getByLabel('Access', { exact: true }).selectOption('Restricted');
    await page.getByText('data/master/TM-7.tif').waitFor();
    const body = page.locator('dialog .body');
    expect(await body.evaluate(({ scrollHeight, clientHeight }) => scrollHeight - clientHeight)).toBe(0);

    await page.getByLabel('Recipe', { exact: true }).selectOption('web');
    await page.getByText('Change formats, colour and text').click();
    await page.getByText('Text in the file', { exact: true }).click();
    await page.getByRole('checkbox', { name: 'Notes' }).check();
    await page.getByText('can read the notes of 1 picture').waitFor();
    await expectAccessible(page);
    await button(page, 'Export').click();
    await page.getByText('Exporting finished: 1 done').waitFor();
    expect(readFileSync(join(out, 'data/TM-7.jpg'), 'latin1')).toContain('Lent by a donor');
    expect(readFileSync(`${out}.tar`, 'latin1')).toContain('Access: Restricted');

    await page.reload();
    await button(page, 'Export…').click();
    await page.getByText('can read the notes of 1 picture').waitFor();
    const values = ['Export to', 'File names', 'Layout', 'Pack as one file'].map((label) =>
      page.getByLabel(label).inputValue(),
    );
    expect(await Promise.all(values)).toEqual([out, '{Identifier}', 'aptrust', 'tar']);
  },
);

windowTest()('a filter or a selection is exported', async () => {
  const { collection, out, edit } = await stocked(4);
  for (const index of [0, 1, 2]) edit(index, { title: 'Harbour' });
  const page = await openWindow({ collection, viewport });
  await page.getByPlaceholder('Search').fill('harbour');
  await page.getByText('IMG0004.PCD').waitFor({ state: 'detached' });
  await page.locator('main').getByText('Harbour').nth(0).click();
  await page
    .locator('main')
    .getByText('Harbour')
    .nth(1)
    .click({ modifiers: ['Shift'] });
  await button(page, 'Export…').click();
  await page.getByText('2 pictures as 6 files').waitFor();
  await page.getByLabel('Current filter (3)').check();
  await page.getByText('3 pictures as 9 files').waitFor();

  await page.getByLabel('Export to').fill(out);
  await button(page, 'Export').click();
  await page.getByText('Exporting finished: 3 done').waitFor();
});

windowTest('sha256sum')('a large export can be paused, reloaded, cancelled and resumed', async () => {
  const { collection, out } = await stocked(20);
  const page = await openWindow({ collection, viewport });
  await button(page, 'Export…').click();
  await page.getByLabel('Export to').fill(out);
  await page.getByLabel('Recipe', { exact: true }).selectOption('master');
  // The slowest format, and a pause that follows the start at once, so that most pictures are still to do.
  await page.getByText('Change formats, colour and text').click();
  await page.getByLabel('Kind of file').selectOption('rimm16');
  await page.getByLabel('Format').selectOption('jp2');
  await page.route('**/api/delivery/export', async (route) => {
    const response = await route.fetch();
    await page.evaluate(
      ({ id }) => {
        const [headers, body] = [{ 'Content-Type': 'application/json' }, '{"action":"pause"}'];
        return fetch(`/api/jobs/${id}/control`, { method: 'POST', headers, body }).then(({ ok }) => ok);
      },
      await response.json(),
    );
    await route.fulfill({ response });
  });
  await button(page, 'Export').click();
  const paused = page.getByText(/Exporting \d+ of 20, paused/);
  await paused.waitFor();

  page.on('dialog', (question) => question.accept());
  await page.reload();
  await paused.waitFor();
  expect(globSync('*.jp2', { cwd: out }).length).toBeLessThan(20);
  await button(page, 'Resume').click();
  await button(page, 'Pause').click();
  await paused.waitFor();
  await page.getByRole('region', { name: 'Jobs' }).getByRole('button', { name: 'Cancel' }).click();
  await page.getByText('Exporting cancelled').waitFor();
  await button(page, 'Resume export').click();
  await page.getByText(/^Exporting finished/).waitFor();
  expect(globSync('*.jp2', { cwd: out })).toHaveLength(20);
  expect(accepts('sha256sum', out, 'checksums.sha256')).toBe(true);
});

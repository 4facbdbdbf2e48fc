import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { editDisc, editPictures } from '../../../main/catalog/edits.ts';
import { launchChromium } from '../../e2e/support/window.ts';
import { collectionAt, importInto, loose, picturesOf, scan } from '../../support/collections.ts';
import { inFolder } from '../../support/discs.ts';
import { judge, testWith } from '../../support/needs.ts';
import { pacvault } from '../../support/pacvault.ts';
import { scratch } from '../../support/scratch.ts';

async function project() {
  const folder = scratch({
    ...inFolder('Disc 10', loose(scan(1), 'junk')),
    ...inFolder('Disc 2', loose(scan(2), scan(3))),
  });
  const collection = collectionAt();
  await importInto(collection, [join(folder, 'Disc 10'), join(folder, 'Disc 2')]);
  const ids = picturesOf(collection).map(({ id }) => id);
  const edit = (index, change) => editPictures(collection.db, 'Edit', { ids: [ids[index]] }, change);
  edit(1, { identifier: '1994.1', title: '<b>Quay</b>' });
  editDisc(collection.db, 2, { box: '=1+1' });
  return {
    folder,
    ids,
    edit,
    db: collection.db,
    run: (...args) => pacvault(...args, '--collection', collection.folder),
  };
}

test('discs lists each disc in natural order, accepts its problems and saves a spreadsheet', async () => {
  const { folder, run } = await project();
  expect(await run('discs', '--json')).toMatchObject({
    status: 0,
    json: [
      { label: 'Disc 2', pictures: 2, described: 1, exported: 0, problems: [] },
      { label: 'Disc 10', pictures: 1, described: 0, problems: [expect.stringContaining('IMG0002.PCD')] },
    ],
  });
  expect((await run('discs', '--accept', 'Disc 10')).status).toBe(2);
  const sheet = join(folder, 'discs.csv');
  const { stdout } = await run('discs', '--accept', 'disc 10', '--note', 'A stray file', '--out', sheet);
  expect(stdout).toMatch(/Accepted: IMG0002.PCD .* Note: A stray file/);
  expect(Papa.parse(readFileSync(sheet, 'utf8').trim(), { header: true }).data).toMatchObject([
    { Disc: 'Disc 2', Box: "'=1+1", Pictures: '2', Described: '1' },
    { Disc: 'Disc 10', Problems: '', 'Accepted problems': expect.stringContaining('A stray file') },
    { Disc: 'Total', Expected: '', Pictures: '3', Described: '1' },
  ]);
});

test('an album keeps its pictures, a saved search finds them afresh, and both can be exported', async () => {
  const { folder, ids, edit, db, run } = await project();
  await run('albums', '--add', 'Show', '--only', 'no-title');
  await run('albums', '--save', 'Untitled', '--only', 'no-title');
  edit(0, { title: 'Bay' });
  expect((await run('albums', '--json')).json).toMatchObject([
    { name: 'Show', kind: 'album', pictures: 2 },
    { name: 'Untitled', kind: 'search', pictures: 1 },
  ]);
  db.exec("UPDATE pictures SET inspection = 'fail' WHERE title = 'Bay'");
  const exported = await run(
    'export',
    '--album',
    'show',
    '--out',
    join(folder, 'out'),
    '--level',
    'base/16',
    '--json',
  );
  expect(exported.json.map(({ id }) => id)).toEqual([ids[0], ids[2]]);
  expect(exported.stderr).toMatch(/1 picture failed inspection.*Disc 10, IMG0001.PCD/);
  expect(exported.stderr).toMatch(/1 disc has unresolved problems.*Disc 10/);
  edit(2, { creator: 'Studio' });
  expect((await run('list', '--album', 'Untitled', '--only', 'stale', '--json')).json).toMatchObject([
    { id: ids[2], exportStale: true },
  ]);
  expect(await run('albums', '--add', 'untitled')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('already named'),
  });
  expect(await run('list', '--album', 'Nope')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('"Nope"'),
  });
});

testWith('chromium', 'pdftotext')(
  'a contact sheet prints a page for each disc, with its captions as text',
  async () => {
    const { folder, run } = await project();
    const [sheet, pdf] = ['sheet.html', 'sheet.pdf'].map((name) => join(folder, name));
    await run('contact-sheet', sheet);
    const { page, close } = await launchChromium();
    await page.setContent(readFileSync(sheet, 'utf8'));
    const widths = await page.evaluate(() =>
      [...document.images].map(({ naturalWidth }) => naturalWidth > 0),
    );
    await page.pdf({ path: pdf }).finally(close);
    expect(widths).toEqual([true, true, true]);
    expect(
      String(judge('pdftotext', pdf, '-'))
        .trim()
        .split('\f'),
    ).toEqual([expect.stringContaining('Disc 10'), expect.stringContaining('<b>Quay</b>')]);
  },
);

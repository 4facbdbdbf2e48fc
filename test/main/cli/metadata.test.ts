import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openCollection } from '../../../main/catalog/collection.ts';
import { editPictures } from '../../../main/catalog/edits.ts';
import { harbourCollection } from '../../support/described.ts';
import { pacvault } from '../../support/pacvault.ts';

test('a spreadsheet is tried, imported, searched, exported and undone', async () => {
  const csv = 'Disc;File;Titel\nharbour;img0002.pcd;Große Fähre\nharbour;img0009.pcd;Lost';
  const { folder, collection } = await harbourCollection({ 'in.csv': csv });
  const run = (...args) => pacvault(...args, '--collection', collection);
  const [file, output] = [join(folder, 'in.csv'), join(folder, 'new/out.xlsx')];
  const search = () => run('list', '--search', 'grosse fah', '--json');

  const trial = await run('metadata', 'import', file, '--map', 'Titel=title', '--dry-run');
  expect(trial.stdout).toBe('Row 2, Harbour IMG0002.PCD: title "" → "Große Fähre"\n');
  expect(await search()).toMatchObject({ status: 1, json: [] });

  expect(await run('metadata', 'import', file, '--map', 'C=title', '--json')).toMatchObject({
    status: 1,
    json: [
      {
        row: 2,
        source: join(folder, 'Harbour/IMG0002.PCD'),
        status: 'ok',
        problems: [],
        level: 'base',
        width: 768,
      },
      {
        row: 3,
        source: file,
        status: 'failed',
        problems: [expect.stringContaining('Row 3, column B (File)')],
        id: null,
      },
    ],
  });
  expect(await search()).toMatchObject({ status: 0, json: [{ file: 'IMG0002.PCD', title: 'Große Fähre' }] });

  expect(await run('metadata', 'export', output, '--json')).toMatchObject({
    status: 0,
    json: Array(3).fill({ status: 'ok', output }),
  });
  expect(await run('metadata', 'import', output, '--json')).toMatchObject({
    status: 0,
    json: Array(3).fill({ status: 'skipped' }),
  });
  expect(await run('metadata', 'undo')).toMatchObject({ status: 0, stderr: 'Undone: Import in.csv\n' });
  expect((await search()).json).toEqual([]);
});

test('a wrong call exits with 2, and a file that cannot be read with 1', async () => {
  const { folder, collection } = await harbourCollection({ 'in.csv': 'file,title\nIMG0001.PCD,Quay' });
  const run = (verb, name, ...args) =>
    pacvault('metadata', verb, join(folder, name), ...args, '--collection', collection);
  expect((await run('import', 'in.csv', '--map', 'title=colour')).status).toBe(2);
  expect((await run('import', 'in.csv', '--map', 'Titel=title')).status).toBe(2);
  expect((await run('export', 'collection/catalog.sqlite')).status).toBe(2);
  expect(await run('import', 'absent.csv', '--json')).toMatchObject({
    status: 1,
    json: [{ status: 'failed', problems: [expect.stringMatching(/absent\.csv: there is no such file/)] }],
  });
});

test('list gives the size as shown, and one line for each picture', async () => {
  const { collection } = await harbourCollection();
  const { db } = openCollection(collection, { create: false });
  editPictures(
    db,
    'Turn',
    { query: { search: 'img0001' } },
    { title: 'Two\nlines', adjustments: { rotate: 90 } },
  );
  db.close();
  const lines = (await pacvault('list', '--collection', collection)).stdout.trim().split('\n');
  expect(lines.map((line) => line.split('\t')[3])).toEqual(['512 × 768', '768 × 512', '768 × 512']);
});

import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { exportJob } from '../../../main/delivery/export.ts';
import { DEFAULT_NAMES, DEFAULT_PACKAGING } from '../../../shared/model/delivery.ts';
import { DEFAULT_OUTPUT } from '../../../shared/model/recipe.ts';
import { collectionAt, finish, importInto, loose, scan } from '../../support/collections.ts';
import { scratch } from '../../support/scratch.ts';

test('sealing and packing a bag say what they are doing, and how far they are', async () => {
  const collection = collectionAt();
  await importInto(collection, scratch(loose(scan(1), scan(2))));
  const outputs = [{ role: 'master', spec: { ...DEFAULT_OUTPUT, level: 'base/16' } }];
  const options = {
    ...DEFAULT_PACKAGING,
    recipe: '',
    names: DEFAULT_NAMES,
    bag: true,
    pack: 'tar',
    verify: true,
  };
  const job = await exportJob(
    collection,
    { query: {} },
    { ...options, outputs, out: join(scratch(), 'bag') },
  );
  const [reach, shown] = [job.stages.reach.bind(job.stages), []];
  vi.spyOn(job.stages, 'reach').mockImplementation(
    (...how) => (reach(...how), shown.push(job.progress.stage)),
  );
  await finish(job);
  expect([...new Set(shown.map(({ title }) => title))]).toEqual([
    'checking the files',
    'adding up the results',
    'writing report.html',
    'writing premis.xml',
    'writing description.csv',
    'packing the bag',
    'checking the pack',
  ]);
  expect(shown[1]).toEqual({ title: 'checking the files', done: 1, total: 2 });
  expect(shown.at(-1).done).toBe(shown.at(-1).total);
  expect(job.progress).not.toHaveProperty('stage');
});

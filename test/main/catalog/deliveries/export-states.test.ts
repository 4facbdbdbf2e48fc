import { join } from 'node:path';
import { expect, test } from 'vitest';
import { editDisc, editPictures, undoOrRedo } from '../../../../main/catalog/edits.ts';
import { discProgress } from '../../../../main/catalog/project/progress.ts';
import { writeSettings } from '../../../../main/catalog/settings.ts';
import { handOver } from '../../../../main/delivery/deliveries.ts';
import { exportJob } from '../../../../main/delivery/export.ts';
import { DEFAULT_NAMES, DEFAULT_PACKAGING } from '../../../../shared/model/delivery.ts';
import { DESCRIPTION_FIELDS } from '../../../../shared/model/description.ts';
import { PUBLIC_FIELDS } from '../../../../shared/model/embedding.ts';
import { DEFAULT_OUTPUT } from '../../../../shared/model/recipe.ts';
import { collectionAt, contentsOf, finish, importInto, loose, scan } from '../../../support/collections.ts';
import { scratch } from '../../../support/scratch.ts';

const ALL = { query: {} };
const SMALL = { ...DEFAULT_OUTPUT, level: 'base/16', embed: PUBLIC_FIELDS };
const MASTER = { role: 'master', spec: SMALL };
const ACCESS = { role: 'access', spec: { ...SMALL, encoding: 'srgb', format: 'png' } };

async function project() {
  const collection = collectionAt();
  await importInto(collection, scratch(loose(scan(1))));
  return {
    collection,
    db: collection.db,
    /** Resolves with the checksums of the picture's files. */
    async exportTo(out, outputs, names = DEFAULT_NAMES) {
      await finish(
        await exportJob(collection, ALL, {
          out,
          outputs,
          ...DEFAULT_PACKAGING,
          recipe: '',
          names,
          bag: false,
          verify: true,
        }),
      );
      return Object.entries(contentsOf(out)).filter(([path]) => /\.(tif|png)$/.test(path));
    },
    state() {
      const [{ exported, stale }] = discProgress(collection.db);
      return { '1,0': 'exported', '0,1': 'stale', '0,0': 'never' }[[exported, stale].join()];
    },
  };
}

const edit = (change) => (db) => editPictures(db, 'Edit', ALL, change);
const EDITS = {
  title: edit({ title: 'Harbour' }),
  notes: edit({ notes: 'Ask the donor' }),
  rating: edit({ rating: 3, flag: 'picked' }),
  exposure: edit({ adjustments: { exposure: 1 } }),
  mirror: edit({ adjustments: { mirror: true } }),
  label: (db) => editDisc(db, 1, { label: 'Roll 7' }),
  box: (db) => editDisc(db, 1, { box: 'Box 2' }),
  institution: (db) => writeSettings(db, { institution: 'Example Museum' }),
  'credit line': (db) => writeSettings(db, { creditLine: 'Gift' }),
  address: (db) => writeSettings(db, { address: 'Quay Street' }),
};

test.each([MASTER, ACCESS])(
  'a $role file is stale exactly when exporting again gives another',
  async (output) => {
    const { db, exportTo, state } = await project();
    expect(state()).toBe('never');
    let files = await exportTo(scratch(), [output]);
    expect(files).toHaveLength(1);
    for (const [name, change] of Object.entries(EDITS)) {
      expect(state()).toBe('exported');
      change(db);
      const [said, before] = [state(), files];
      files = await exportTo(scratch(), [output]);
      expect([name, said]).toEqual([name, String(files) === String(before) ? 'exported' : 'stale']);
    }
  },
);

test.each([DEFAULT_NAMES, 'a|b/{title}/{Identifier}'])(
  'with the names %s, a file that embeds nothing is stale exactly when it would be renamed',
  async (names) => {
    const { db, exportTo, state } = await project();
    const outputs = [MASTER, ACCESS].map(({ role, spec }) => ({ role, spec: { ...spec, embed: [] } }));
    // Somebody else's file has the first name, so the picture's gets a suffix.
    const out = scratch({ 'master/a1-2.tif': 'theirs' });
    edit({ identifier: 'A1-2' })(db);
    let files = await exportTo(out, outputs, names);
    for (const change of [
      { identifier: 'A1' },
      { identifier: 'a1' },
      { identifier: 'a1!' },
      { title: 'Église' },
      { creator: 'X' },
    ]) {
      expect(state()).toBe('exported');
      edit(change)(db);
      const [said, before] = [state(), files];
      files = await exportTo(out, outputs, names);
      expect([change, said]).toEqual([change, String(files) === String(before) ? 'exported' : 'stale']);
    }
  },
);

test('each field that is embedded counts, even when it is edited together with a mark', async () => {
  const { db, exportTo, state } = await project();
  await exportTo(scratch(), [MASTER]);
  const staleBy = DESCRIPTION_FIELDS.filter((field) => {
    edit({ [field]: 'Other', rating: 2 })(db);
    const said = state();
    undoOrRedo(db, 'undo');
    expect(state()).toBe('exported');
    return said === 'stale';
  });
  expect(staleBy).toEqual(DESCRIPTION_FIELDS.filter((field) => PUBLIC_FIELDS.includes(field)));
});

test('undoing an edit makes the export fresh again, and each role counts by itself', async () => {
  const { collection, db, exportTo, state } = await project();
  await exportTo(join(scratch(), 'out'), [MASTER, ACCESS]);
  EDITS.title(db);
  expect(state()).toBe('stale');
  undoOrRedo(db, 'undo');
  expect(state()).toBe('exported');
  handOver(collection, 1, 'Repository');
  expect(discProgress(db)).toMatchObject([{ handedOver: 1, exported: 1 }]);
  undoOrRedo(db, 'redo');
  await exportTo(scratch(), [ACCESS]);
  expect(state()).toBe('stale');
  await exportTo(scratch(), [MASTER]);
  expect(state()).toBe('exported');
});

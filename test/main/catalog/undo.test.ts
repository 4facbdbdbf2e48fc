import { expect, test } from 'vitest';
import { listCustomFields } from '../../../main/catalog/custom-values.ts';
import {
  addCustomField,
  removeCustomField,
  renameCustomField,
  setCustomFieldPrivate,
} from '../../../main/catalog/describing/custom-fields.ts';
import { editPictures, undoOrRedo } from '../../../main/catalog/edits.ts';
import { findIds } from '../../../main/catalog/pictures.ts';
import {
  addToAlbum,
  deleteAlbum,
  listAlbums,
  removeFromAlbum,
  renameAlbum,
  saveSearch,
} from '../../../main/catalog/project/albums.ts';
import { catalogOf } from '../../support/described.ts';

/** Takes the steps, undoes them all and redoes them all, and expects each state to come back. */
function expectUndoable(db, steps, read) {
  const states = [read(), ...steps.map((step) => (step(), read()))];
  expect(new Set(states.map((state) => JSON.stringify(state))).size).toBe(states.length);
  for (const state of states.toReversed().slice(1)) expect((undoOrRedo(db, 'undo'), read())).toEqual(state);
  expect(undoOrRedo(db, 'undo')).toBe(null);
  for (const state of states.slice(1)) expect((undoOrRedo(db, 'redo'), read())).toEqual(state);
}

test('each change to an album or saved search is one step of undo', () => {
  const { db, ids } = catalogOf({ One: [{}, { rating: 2 }, {}] });
  const steps = [
    () => addToAlbum(db, 'Show', { ids: ids.slice(0, 2) }),
    () => (addToAlbum(db, 'show', { ids: [ids[0]] }), addToAlbum(db, 'Show', { query: {} })),
    () => saveSearch(db, 'Best', { minRating: 1 }),
    () => removeFromAlbum(db, 'Show', { ids: [ids[0]] }),
    () => renameAlbum(db, 'Show', 'Loan'),
    () => saveSearch(db, 'Best', { minRating: 3 }),
    () => deleteAlbum(db, 'Loan'),
    () => addToAlbum(db, 'Loan', { ids: [ids[0]] }),
    () => deleteAlbum(db, 'Best'),
  ];
  expectUndoable(db, steps, () => listAlbums(db).map((album) => [album, findIds(db, album.query)]));
});

test('a deleted album comes back without a picture that was removed since', () => {
  const { db, ids } = catalogOf({ One: [{}, {}] });
  addToAlbum(db, 'Show', { ids });
  deleteAlbum(db, 'Show');
  db.prepare('DELETE FROM pictures WHERE id = ?').run(ids[0]);
  expect(undoOrRedo(db, 'undo')).toBe('Delete Show');
  expect(findIds(db, listAlbums(db)[0].query)).toEqual([ids[1]]);
});

test('each change to a field of the collection is one step of undo, and its text is found again', () => {
  const { db, ids } = catalogOf({ One: [{}] });
  const steps = [
    () => addCustomField(db, 'Donor'),
    () => editPictures(db, 'Describe', { ids }, { custom: { 1: 'Åberg' } }),
    () => renameCustomField(db, 1, 'Giver'),
    () => setCustomFieldPrivate(db, 1, true),
    () => addCustomField(db, 'Shelf'),
    () => removeCustomField(db, 1),
  ];
  expectUndoable(db, steps, () => [listCustomFields(db), findIds(db, { search: 'aberg' })]);
  expect(db.prepare('SELECT detail FROM events ORDER BY id DESC').pluck().get()).toBe(
    'Removed the field "Giver". (Redo: Remove field)',
  );
});

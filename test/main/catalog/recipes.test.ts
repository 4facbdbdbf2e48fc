import { expect, test } from 'vitest';
import { openCollection } from '../../../main/catalog/collection.ts';
import {
  deleteRecipe,
  getRecipe,
  listRecipes,
  saveRecipe,
} from '../../../main/catalog/deliveries/recipes.ts';
import { undoOrRedo } from '../../../main/catalog/edits.ts';
import { DEFAULT_OUTPUT } from '../../../shared/model/recipe.ts';
import { scratch } from '../../support/scratch.ts';

const own = (name, role) => ({ name, outputs: [{ role, spec: DEFAULT_OUTPUT }] });

test("a collection's own recipe takes the place of archive, exact or web, until it is deleted", () => {
  const { db } = openCollection(scratch(), { create: true });
  const outputs = (name) =>
    getRecipe(db, name).outputs.map(({ role, spec }) => [role, spec.encoding, spec.longestSide]);
  expect(['archive', 'exact', 'web'].map(outputs)).toEqual([
    [
      ['master', 'rimm16-exact', null],
      ['production', 'romm16', null],
      ['access', 'srgb', null],
    ],
    [['master', 'rimm16-exact', null]],
    [['access', 'srgb', 2000]],
  ]);
  for (const role of ['first', 'second']) {
    saveRecipe(db, own('Web', role));
    expect(getRecipe(db, 'web')).toEqual(own('Web', role));
  }
  expect(listRecipes(db).filter(({ name }) => /^web$/i.test(name))).toHaveLength(1);
  deleteRecipe(db, 'Web');
  expect(getRecipe(db, 'web').builtIn).toBe(true);
  expect(() => saveRecipe(db, own('Master', 'first'))).toThrow(/built-in/);
  db.close();
});

test('saving, replacing and deleting a recipe can each be undone and redone', () => {
  const { db } = openCollection(scratch(), { create: true });
  const saved = () => listRecipes(db).filter(({ builtIn }) => !builtIn);
  const travel = (direction) => [undoOrRedo(db, direction), ...saved()];
  saveRecipe(db, own('House', 'first'));
  saveRecipe(db, own('house', 'second'));
  deleteRecipe(db, 'house');
  deleteRecipe(db, 'never saved');
  expect(travel('undo')).toEqual(['Delete recipe "house"', own('house', 'second')]);
  expect(travel('undo')).toEqual(['Save recipe "house"', own('House', 'first')]);
  expect(travel('undo')).toEqual(['Save recipe "House"']);
  expect(travel('redo')).toEqual(['Save recipe "House"', own('House', 'first')]);
  db.close();
});

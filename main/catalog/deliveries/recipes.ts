import type { Database } from 'better-sqlite3';
import { PacvaultError } from '../../../shared/model/errors.ts';
import type { Recipe, RecipeOutput } from '../../../shared/model/recipe.ts';
import { BUILT_IN_RECIPES, checkOutputs, isReservedName } from '../../../shared/pipeline/recipes/recipes.ts';
import { transact } from '../collection.ts';
import { rememberEdit } from '../edits.ts';
import { type RecipeRow, recipeRow, writeRecipeChange } from '../undo/recipe-change.ts';

/** The built-in ones, then the collection's own, which take the place of any of the same name. */
export function listRecipes(db: Database): Recipe[] {
  const saved = db
    .prepare<[], { name: string; outputs: string }>('SELECT name, outputs FROM recipes ORDER BY name')
    .all();
  return [
    ...BUILT_IN_RECIPES.filter(({ name }) => !saved.some((own) => own.name.toLowerCase() === name)),
    ...saved.map(({ name, outputs }) => ({ name, outputs: JSON.parse(outputs) as RecipeOutput[] })),
  ];
}

export function getRecipe(db: Database, name: string): Recipe {
  const recipes = listRecipes(db);
  const recipe =
    recipes.find((each) => each.name === name) ??
    recipes.find((each) => each.name.toLowerCase() === name.toLowerCase());
  if (recipe) return recipe;
  const names = recipes.map((each) => each.name).join(', ');
  throw new PacvaultError('usage', `There is no recipe "${name}". This collection has: ${names}.`);
}

/** As one step of undo. */
function changeRecipe(db: Database, verb: string, name: string, after: RecipeRow | null): void {
  transact(db, () => {
    const change = { recipe: name, before: recipeRow(db, name), after };
    if (!change.before && !after) return;
    writeRecipeChange(db, change);
    rememberEdit(db, `${verb} recipe "${name}"`, change);
  });
}

/** Replaces a saved recipe of the same name. */
export function saveRecipe(db: Database, { name, outputs }: Recipe): void {
  if (isReservedName(name))
    throw new PacvaultError('usage', `"${name}" is a built-in recipe. Choose another name.`);
  checkOutputs(outputs);
  changeRecipe(db, 'Save', name, { name, outputs: JSON.stringify(outputs) });
}

export function deleteRecipe(db: Database, name: string): void {
  changeRecipe(db, 'Delete', name, null);
}

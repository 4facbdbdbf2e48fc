// The rows of a collection's own recipes, as the undo history stores them.
import type { Database } from 'better-sqlite3';

export interface RecipeRow {
  name: string;
  /** As JSON. */
  outputs: string;
}

/** Each side is null where no recipe has that name. */
export interface RecipeChange {
  recipe: string;
  before: RecipeRow | null;
  after: RecipeRow | null;
}

export function recipeRow(db: Database, name: string): RecipeRow | null {
  return (
    db.prepare<[string], RecipeRow>('SELECT name, outputs FROM recipes WHERE name = ?').get(name) ?? null
  );
}

export function writeRecipeChange(db: Database, { recipe, after }: RecipeChange): void {
  db.prepare('DELETE FROM recipes WHERE name = ?').run(recipe);
  if (after) db.prepare('INSERT INTO recipes (name, outputs) VALUES (@name, @outputs)').run(after);
}

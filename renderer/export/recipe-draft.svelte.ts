// The recipe in the export dialog, and the collection's saved ones. Every change to either can be undone.
import type { OutputSpec, Recipe, RecipeOutput } from '../../shared/model/recipe.ts';
import { api, call } from '../state/api.ts';
import { library } from '../state/library.svelte.ts';
import { UndoHistory } from '../widgets/undo-history.svelte.ts';
import { withChoice } from './choices.ts';

export class RecipeDraft {
  readonly history: UndoHistory<Recipe>;
  #recipes: Recipe[];

  constructor(recipe: Recipe, recipes: Recipe[]) {
    this.history = new UndoHistory(recipe);
    this.#recipes = $state.raw(recipes);
  }

  /** Its name is '' once it has been changed, until it is saved. */
  get recipe(): Recipe {
    return this.history.state;
  }

  get recipes(): Recipe[] {
    return this.#recipes;
  }

  pick(name: string): void {
    const recipe = this.#recipes.find((each) => each.name === name);
    if (recipe) this.history.change('the choice of recipe', recipe);
  }

  edit(outputs: RecipeOutput[]): void {
    this.history.change('the change to the recipe', { name: '', outputs });
  }

  choose(index: number, choice: Partial<OutputSpec>): void {
    const { outputs } = this.recipe;
    const { role, spec } = outputs[index];
    this.edit(outputs.with(index, { role, spec: withChoice(spec, choice) }));
  }

  async saveAs(name: string): Promise<void> {
    const recipe = { name, outputs: this.recipe.outputs };
    const replaced = this.#recipes.find(
      (each) => !each.builtIn && each.name.toLowerCase() === name.toLowerCase(),
    );
    await this.#store(name, recipe);
    this.history.change('saving the recipe', recipe, (direction) =>
      this.#store(name, direction === 'undo' ? replaced : recipe),
    );
  }

  /** Its outputs stay in the editor. */
  async delete(): Promise<void> {
    const { recipe } = this;
    await this.#store(recipe.name, undefined);
    this.history.change('deleting the recipe', { name: '', outputs: recipe.outputs }, (direction) =>
      this.#store(recipe.name, direction === 'undo' ? recipe : undefined),
    );
  }

  async #store(name: string, recipe: Recipe | undefined): Promise<void> {
    const { recipes } = api.delivery;
    this.#recipes = await call(
      recipe ? recipes.$put({ json: recipe }) : recipes.$delete({ query: { name } }),
    );
    // Edit › Undo offers it once the dialog has closed.
    await library.refresh();
  }
}
